// @ts-check
// Dragging nodes and communities, and the lasso. Any other drag is left to the camera.

import { el, svg } from "../dom.js";
import { followPress, pixelOf } from "../press.js";
import { shifted, withDrag } from "./community-preview.js";
import { encloses } from "./community-regions.js";

/** @import { Editor } from "./community-editor.js" */
/** @import { Panel } from "../network/panel.js" */
/** @import { Point, Selection } from "../types.d.ts" */

export class Gestures {
  isLassoOn = false;
  loop = svg("polygon");
  newCommunity = el("div", { class: "rn-drop", hidden: true }, "Drop here for a new community");
  overlay = el("div", { class: "rn-overlay" }, svg("svg", {}, this.loop), this.newCommunity);

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.viewer = editor.viewer;
    this.scene = editor.scene;
    /** @type {Panel} */
    this.panel = editor.viewer.panels[0];
    this.panel.stage.addEventListener("pointerdown", (/** @type {PointerEvent} */ event) => this.begin(event), true);
    const about = "Draw around nodes to select them. Or hold Shift and drag.";
    const onclick = () => this.setLasso(!this.isLassoOn);
    this.button = el("button", { title: about, "aria-pressed": "false", onclick }, "Lasso");
  }

  /** @param {boolean} isOn */
  setLasso(isOn) {
    this.isLassoOn = isOn;
    this.button.setAttribute("aria-pressed", isOn);
    this.panel.stage.classList.toggle("rn-lassoing", isOn);
    if (isOn) this.panel.frame?.focus({ preventScroll: true }); // so that a finger draws, and does not scroll
  }

  /** @param {PointerEvent} event */
  begin(event) {
    if (event.button || !event.isPrimary || !this.panel.view) return;
    const start = pixelOf(this.panel.stage, event);
    /** @type {Selection | null} */
    const thing = this.panel.thingAt(start);
    const isLasso = this.isLassoOn || event.shiftKey;
    if (!isLasso && thing?.node === undefined && this.panel.labelAt(start)?.community === undefined) return;
    event.stopPropagation();
    event.preventDefault();
    this.panel.frame.focus({ preventScroll: true });
    this.viewer.hover(null);

    const gesture = isLasso ? this.lasso(start, event.shiftKey) : this.drag(start, thing ?? {});
    followPress(this.panel.stage, event, { ...gesture, click: () => this.click(thing, isLasso) });
  }

  /**
   * @param {Selection | null} thing
   * @param {boolean} isAdding
   */
  click(thing, isAdding) {
    if (!isAdding || thing?.node === undefined) return this.viewer.select(thing);
    const nodes = new Set(this.viewer.selectedNodes);
    if (!nodes.delete(thing.node)) nodes.add(thing.node);
    this.viewer.selectNodes([...nodes]);
  }

  /**
   * @param {Point} start
   * @param {boolean} isAdding
   */
  lasso(start, isAdding) {
    const points = [start];
    return {
      move: (/** @type {Point} */ pixel) => {
        points.push(pixel);
        this.loop.setAttribute("points", points.map(({ x, y }) => `${x},${y}`).join(" "));
      },
      end: (/** @type {boolean} */ isFinished) => {
        const { scene, panel } = this;
        this.loop.setAttribute("points", "");
        if (!isFinished) return;
        const pixel = (/** @type {number} */ node) => ({
          x: panel.view?.x(scene.x[node]),
          y: panel.view?.y(scene.y[node]),
        });
        const caught = [...scene.x.keys()].filter((node) => scene.isNodeShown(node) && encloses(points, pixel(node)));
        this.setLasso(false);
        this.viewer.selectNodes(caught, isAdding);
      },
    };
  }

  /**
   * A selected node takes the whole selection along. A name takes its community.
   * @param {Point} start
   * @param {Selection} thing
   */
  drag(start, { node = -1, community }) {
    const { scene, viewer, editor } = this;
    const selected = viewer.selectedNodes.includes(node) ? viewer.selectedNodes : [node];
    const nodes = community === undefined ? selected : scene.members[community];
    const before = editor.snapshot();
    let by = { x: 0, y: 0 };
    /** @type {number | null | undefined} */
    let target;
    return {
      move: (/** @type {Point} */ pixel, /** @type {PointerEvent} */ event) => {
        const scale = this.panel.view?.scale;
        by = { x: (pixel.x - start.x) / scale, y: (pixel.y - start.y) / scale };
        viewer.isDragging = true;
        this.newCommunity.hidden = community !== undefined;
        target = community === undefined ? this.targetAt(pixel, event, nodes) : undefined;
        if (before.free) scene.show(before.level, shifted(before.free, nodes, by));
        else scene.show(withDrag(before.level, nodes, by, community));
        scene.picked = {
          nodes: new Set(scene.x.keys()),
          edges: new Set(scene.data.edges.keys()),
          community: target ?? undefined,
          isDragged: true,
        };
        this.newCommunity.classList.toggle("rn-over", target === null);
        viewer.tell(target == null ? "" : `Drop to move to “${scene.nameOf(target)}”`);
        viewer.redraw();
      },
      end: (/** @type {boolean} */ isFinished) => {
        this.newCommunity.hidden = true;
        viewer.isDragging = false;
        if (community === undefined) viewer.selected = nodes.length > 1 ? { nodes } : { node };
        if (!isFinished) viewer.preview(before);
        else if (target === undefined) editor.drag(nodes, by, before);
        else editor.move(nodes, target, before);
      },
    };
  }

  /**
   * The community under the pointer, by its name, its disc or its row. Null for a new one.
   * @param {Point} pixel
   * @param {PointerEvent} event
   * @param {number[]} nodes
   */
  targetAt(pixel, event, nodes) {
    const under = document.elementFromPoint(event.clientX, event.clientY);
    if (under === this.newCommunity) return null;
    const row = under?.closest("[data-label]")?.getAttribute("data-label");
    const [disc] = under?.closest(".rn-stage") ? this.scene.discsAt(this.panel.network.DOMtoCanvas(pixel)) : [];
    /** @type {number | undefined} */
    const label = row ? Number(row) : (this.panel.labelAt(pixel)?.community ?? disc?.label);
    return nodes.every((node) => this.scene.current.labels[node] === label) ? undefined : label;
  }
}
