// @ts-check
// The user's edits. Each is shown at once, and sent to the server, whose project has the last word.

import { withMove, withSplit } from "./community-preview.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { Command, Snapshot } from "../types.d.ts" */

const REMEMBERED = 20;

export class Editor {
  /** @type {Snapshot[]} How the picture looked before each edit, so that an undo can show at once too. */
  past = [];
  /** @type {Snapshot[]} */
  future = [];
  /** @type {string | null} The typing of one name, or the picking of one colour. It makes one step of Undo. */
  gesture = null;

  /** @param {CommunitiesViewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.scene = viewer.scene;
  }

  /** @returns {Snapshot} */
  snapshot() {
    const { shownDepth: depth, current: level, free, placed, figure } = this.scene;
    return { depth, level, free, placed, layout: figure.layout };
  }

  /**
   * @param {Omit<Command, "depth">} command
   * @param {boolean} [isProvisional]
   */
  send(command, isProvisional) {
    this.viewer.link.send({ ...command, depth: this.scene.shownDepth }, isProvisional);
    this.viewer.history?.refresh();
  }

  /**
   * @param {Omit<Command, "depth">} command
   * @param {Partial<Snapshot>} preview
   * @param {Snapshot} [before]
   */
  edit(command, preview, before = this.snapshot()) {
    const isProvisional = command.do === "rename" || command.do === "colour";
    const kind = `${command.do} ${command.of} `;
    if (!(isProvisional && this.gesture?.startsWith(kind))) {
      this.past = [...this.past, before].slice(-REMEMBERED);
      this.gesture = isProvisional ? kind + Math.random() : null;
    }
    this.future = [];
    // The command goes second, since its message says what the view still holds.
    this.viewer.preview({ ...before, ...preview });
    this.send({ ...command, gesture: this.gesture }, isProvisional);
  }

  endGesture() {
    this.gesture = null;
    this.viewer.link.flush();
  }

  /** @param {number} label The server knows a community by any of its nodes. */
  nodeOf(label) {
    return this.scene.members[label][0];
  }

  /**
   * @param {number[]} nodes
   * @param {number | null} to
   * @param {Snapshot} [before] From before a drag.
   */
  move(nodes, to, before = this.snapshot()) {
    const preview = { level: withMove(before.level, nodes, to), placed: new Set([...before.placed, ...nodes]) };
    this.edit({ do: "move", nodes, to: to === null ? null : this.nodeOf(to) }, preview, before);
  }

  /** @param {number[]} nodes */
  release(nodes) {
    this.edit({ do: "release", nodes }, { placed: new Set([...this.scene.placed].filter((x) => !nodes.includes(x))) });
  }

  /**
   * @param {number} label
   * @param {number} other
   */
  merge(label, other) {
    const level = withMove(this.scene.current, this.scene.members[other], label);
    this.edit({ do: "merge", of: this.nodeOf(other), into: this.nodeOf(label) }, { level });
  }

  /** @param {number} label */
  split(label) {
    const { current, held, shownDepth, members } = this.scene;
    const finer = Object.entries(held.levels).filter(([depth]) => Number(depth) > shownDepth);
    const level = withSplit(
      current,
      members[label],
      finer.map(([, each]) => each),
    );
    this.edit({ do: "split", of: this.nodeOf(label) }, { level });
    if (level === current) this.viewer.tell("Splitting…");
  }

  follow() {
    this.edit({ do: "follow" }, {});
    this.viewer.tell("Searching again with your placements…");
  }

  /**
   * @param {number} label
   * @param {string} name An empty one brings ours back.
   */
  rename(label, name) {
    const { current } = this.scene;
    const level = name ? { ...current, names: current.names.with(label, name) } : current;
    this.edit({ do: "rename", of: this.nodeOf(label), name }, { level });
  }

  /**
   * @param {number} label
   * @param {string} colour
   */
  recolour(label, colour) {
    const level = { ...this.scene.current, colours: this.scene.current.colours.with(label, colour) };
    this.edit({ do: "colour", of: this.nodeOf(label), colour }, { level });
  }

  /**
   * The nodes are already where they were dragged.
   * @param {number[]} nodes
   * @param {{ x: number, y: number }} by
   * @param {Snapshot} before
   */
  drag(nodes, by, before) {
    const { world } = this.scene.data;
    this.edit({ do: "drag", nodes, by: [by.x / world, -by.y / world] }, this.snapshot(), before);
  }

  /** @param {"undo" | "redo"} way */
  step(way) {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const [now, then] = [this.snapshot(), from.pop()];
    if (then) to.push(now);
    this.gesture = null;
    if (then?.depth === now.depth && then.layout === now.layout) this.viewer.preview(then);
    this.send({ do: way });
  }

  /** @param {number} label */
  open(label) {
    this.send({ do: "open", of: this.nodeOf(label) });
    this.viewer.tell("Opening…");
  }

  /** @param {number} trail How many of the opened communities stay open. */
  goUp(trail) {
    this.send({ do: "up", trail });
  }
}
