// @ts-check
// A small graph drawn by hand. The drawing lives here; the server answers each stroke with its weights.

import { lineOf } from "../bridge/channel.js";
import { el, svg } from "../dom.js";
import { Playback } from "../walk/walk-playback.js";
import { segment } from "./sketch.js";
import { onKey, onPress, thingOf } from "./sketch-input.js";
import { edgeKey, freePoint, withEdge, withNode, without } from "./sketch-model.js";
import { sketchParts } from "./sketch-picture.js";
import { QuestionBar } from "./sketch-question.js";
import { SketchSide } from "./sketch-side.js";

/** @import { PadData, SketchData } from "../types.d.ts" */

const HOW = "Click to add a node. Drag from one node to another to join them, or to an empty place to move it.";
const KEYS = "N adds a node. Enter on two nodes joins them. Arrow keys move a node, and Delete removes it or an edge.";
const [STEP_MS, MARGIN] = [750, 20];

export default class Sketchpad {
  /** @type {PadData | undefined} */
  data;
  /** @type {SketchData} */
  sketch = { names: [], edges: [], points: [] };
  /** @type {SketchData[]} */
  past = [];
  /** @type {SketchData[]} */
  future = [];
  /** @type {{ node?: number, edge?: number } | null} */
  selected = null;
  /** @type {Map<string, { text: string, probability: number, trend: -1 | 0 | 1 }>} By `edgeKey`. */
  weights = new Map();
  /** @type {(number | null)[]} The nodes of a cycle, or of a walk, to light up. */
  lit = [];
  /** @type {number | null} */
  plotSeed = null;
  /** @type {[number, number][]} */
  pixels = [];
  scale = [1, 1];
  walked = 0;
  ghost = svg("g", { class: "rn-ghost" });
  caption = el("p", { class: "rn-pad-caption", "aria-live": "polite" });
  picture = svg("svg", { role: "group", tabindex: 0, "aria-label": `The sketchpad. ${KEYS}` });

  /** @param {HTMLElement} host */
  constructor(host) {
    this.host = host;
    this.side = new SketchSide(this);
    this.question = new QuestionBar(this);
    /** @type {(text: string, onclick: () => void, title?: string) => HTMLButtonElement} */
    const button = (text, onclick, title) => el("button", { onclick, title }, text);
    this.buttons = {
      add: button("Add a node", () => this.addNode(), KEYS),
      remove: button("Delete", () => this.selected && this.remove(this.selected), "The chosen node or edge"),
      undo: button("Undo", () => this.step("undo")),
      redo: button("Redo", () => this.step("redo")),
      one: button("One walker", () => this.sendWalker()),
      thousand: button("A thousand", () => this.sendThousand()),
      ask: button("Set a question", () => this.toggleSetting()),
    };
    const { add, remove, undo, redo, ...walking } = this.buttons;
    this.tools = el(
      "div",
      { class: "rn-toolbar" },
      add,
      remove,
      undo,
      redo,
      el("span", { class: "rn-buttons" }, Object.values(walking)),
    );
    const figure = el("figure", { class: "rn-panel rn-sketch" }, this.picture, this.caption);
    host.append(this.question.element, el("div", { class: "rn-pad" }, this.tools, figure), this.side.element);
    this.picture.addEventListener("pointerdown", (/** @type {PointerEvent} */ event) => onPress(this, event));
    host.addEventListener("keydown", (event) => onKey(this, event));
    this.resizer = new ResizeObserver(() => this.draw());
    this.resizer.observe(this.picture);
  }

  get isAnswered() {
    return !this.line?.outbox.length;
  }

  get isEditable() {
    return !this.data?.question;
  }

  /** @param {{ line: "sketch" | "house" }} given The pad's data comes on that line. */
  update({ line }) {
    if (this.line) return;
    this.host.toggleAttribute("data-pending", true);
    this.line = lineOf(line);
    this.stopListening = this.line.listen((data) => this.take(data));
  }

  /** @param {PadData} data */
  take(data) {
    if (data.origin !== this.data?.origin) {
      // Starting from another drawing can be undone.
      this.past = this.data && !data.question && this.isEditable ? [...this.past, this.sketch] : [];
      const selected = data.cycles ? { edge: data.cycles.edge } : null;
      Object.assign(this, { sketch: data.sketch, future: [], selected, weights: new Map(), lit: [], plotSeed: null });
      if (!data.question?.result) this.question.chosen.clear();
      this.stopWalker();
    }
    this.data = data;
    this.host.toggleAttribute("data-compact", data.isCompact);
    if (this.isAnswered) this.takeWeights(data);
    this.draw();
    this.side.refresh();
  }

  /** @param {PadData} data */
  takeWeights({ sketch, weights }) {
    const old = this.weights;
    const keys = (weights?.texts ?? []).map((_, edge) => edgeKey(sketch, edge));
    const isSame = keys.length === old.size && keys.every((key, edge) => old.get(key)?.text === weights?.texts[edge]);
    if (!weights || isSame) return;
    const entries = keys.map((key, edge) => {
      const probability = weights.probabilities[edge];
      const change = probability - (old.get(key)?.probability ?? probability);
      const trend = Math.abs(change) <= weights.noise ? 0 : change > 0 ? 1 : -1;
      return /** @type {const} */ ([key, { text: weights.texts[edge], probability, trend }]);
    });
    this.weights = new Map(entries);
  }

  /** @param {string | number[] | null} [answer] To the question. Without one, the drawing is sent. */
  send(answer) {
    const [origin, edge] = [this.data?.origin ?? "", this.selected?.edge ?? null];
    if (answer) this.line?.send({ do: "answer", origin, answer }, "answer");
    else this.line?.send({ do: "draw", origin, sketch: this.sketch, edge, plot: this.plotSeed }, "drawing");
    this.host.toggleAttribute("data-pending", true);
  }

  /**
   * @param {SketchData} sketch
   * @param {SketchData[]} [from] The history that keeps the old one.
   */
  change(sketch, from) {
    const { nodes = 0, edges = 0 } = this.data?.limits ?? {};
    if (sketch.names.length > nodes || sketch.edges.length > edges) {
      this.caption.textContent = `A sketch takes up to ${nodes} nodes and ${edges} edges.`;
    } else if (this.isEditable && sketch !== this.sketch) {
      (from ?? this.past).push(this.sketch);
      if (!from) this.future = [];
      this.sketch = sketch;
      this.select(null, true);
    }
  }

  /** @param {"undo" | "redo"} way */
  step(way) {
    const sketch = (way === "undo" ? this.past : this.future).pop();
    if (sketch) this.change(sketch, way === "undo" ? this.future : this.past);
  }

  /** @param {[number, number]} [point] */
  addNode(point) {
    if (!this.data) return;
    this.change(withNode(this.sketch, point ?? freePoint(this.sketch, this.data.limits)));
    if (!point && this.isEditable) this.focus({ node: this.sketch.names.length - 1 });
  }

  /** @param {[number, number]} point An empty place. */
  clickAt(point) {
    if (this.selected) this.select(null);
    else this.addNode(point);
  }

  /**
   * @param {number} node
   * @param {[number, number]} point
   */
  move(node, [x, y]) {
    const { width = 0, height = 0 } = this.data?.limits ?? {};
    const points = this.sketch.points.with(node, [Math.min(Math.max(x, 0), width), Math.min(Math.max(y, 0), height)]);
    this.change({ ...this.sketch, points });
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  join(from, to) {
    if (this.question.open !== "add" || !this.data) return this.change(withEdge(this.sketch, from, to));
    this.sketch = withEdge(this.data.sketch, from, to);
    this.select(null);
  }

  /** @param {{ node?: number, edge?: number }} thing */
  remove(thing) {
    this.picture.focus({ preventScroll: true });
    this.change(without(this.sketch, thing));
  }

  /** @param {{ node?: number, edge?: number }} thing */
  choose(thing) {
    if (this.question.open && thing.edge !== undefined) this.question.toggle(thing.edge);
    const isSame = JSON.stringify(thing) === JSON.stringify(this.selected);
    this.select(isSame || (this.question.open && thing.edge !== undefined) ? null : thing);
  }

  /**
   * @param {{ node?: number, edge?: number } | null} thing
   * @param {boolean} [hasChanged] Whether the drawing has.
   */
  select(thing, hasChanged = false) {
    const isNews =
      hasChanged || thing?.edge !== undefined || this.selected?.edge !== undefined || this.plotSeed !== null;
    Object.assign(this, { selected: thing, lit: [], plotSeed: null });
    this.stopWalker();
    if (isNews && !this.question.open) this.send();
    this.draw();
  }

  /** @param {(number | null)[]} nodes */
  light(nodes) {
    this.lit = nodes;
    this.draw();
  }

  toggleSetting() {
    this.side.isSetting = !this.side.isSetting;
    this.buttons.ask.setAttribute("aria-pressed", String(this.side.isSetting));
    this.side.refresh();
  }

  sendThousand() {
    this.plotSeed = (this.plotSeed ?? -1) + 1;
    if (this.side.isSetting) this.toggleSetting();
    this.send();
  }

  sendWalker() {
    const { walks, sketch } = this.data ?? {};
    if (!walks || !sketch || !this.isAnswered) return;
    this.stopWalker();
    const playback = new Playback({ ...sketch, walks: [walks[this.walked++ % walks.length], walks[0]] });
    const show = () => {
      const words = playback.caption.replace("Walk 1", "The walker");
      this.walker = { words, closing: playback.state === "closed" ? playback.walk.edges.at(-1) : null };
      this.light(playback.path);
      if (playback.state !== "walking") return;
      playback.step();
      this.walking = setTimeout(show, STEP_MS);
    };
    show();
  }

  stopWalker() {
    clearTimeout(this.walking);
    this.walker = null;
  }

  /**
   * @param {number[]} pixel
   * @returns {[number, number]}
   */
  pointAt([x, y]) {
    const { width = 0, height = 0 } = this.data?.limits ?? {};
    const within = (/** @type {number} */ value, /** @type {number} */ most) =>
      Math.min(Math.max(Math.round(value), 0), most);
    return [within((x - MARGIN) / this.scale[0], width), within((y - MARGIN) / this.scale[1], height)];
  }

  /**
   * With nothing, the drag is over.
   * @param {number} [from]
   * @param {number} [to]
   * @param {number[]} [pixel]
   */
  showDrag(from, to, pixel = []) {
    const [cx, cy] = to === undefined ? pixel : this.pixels[to];
    const mayDrag = from !== undefined && (this.isEditable || this.question.open === "add");
    this.ghost.replaceChildren(
      ...(mayDrag ? [segment(this.pixels[from], [cx, cy], ""), svg("circle", { cx, cy, r: 20 })] : []),
    );
  }

  /** @param {{ node?: number, edge?: number } | null} thing */
  focus(thing) {
    const [kind, number] = Object.entries(thing ?? {})[0] ?? [];
    if (kind)
      (this.picture.querySelector(`[role=button][data-${kind}="${number}"]`) ?? this.picture).focus({
        preventScroll: true,
      });
  }

  /** @param {number} edge */
  edgeKind(edge) {
    const { lit, sketch, selected, walker } = this;
    const [ends, question] = [sketch.edges[edge], this.data?.question];
    const isLit = lit.some(
      (node, place) =>
        place && node !== lit[place - 1] && ends.includes(node ?? -1) && ends.includes(lit[place - 1] ?? -1),
    );
    const isAnswer =
      this.question.open && (this.question.chosen.has(edge) || edge >= (this.data?.sketch.edges.length ?? 0));
    const isMarked = walker
      ? walker.closing === edge
      : selected?.edge === edge || question?.result?.edges.includes(edge);
    if (isMarked || (this.question.open && question?.edge === edge)) return "rn-marked";
    return isLit ? "rn-lit" : isAnswer ? "rn-answer" : "";
  }

  draw() {
    const { data, sketch, picture, buttons, selected } = this;
    if (!data) return;
    this.scale = [
      (picture.clientWidth - 2 * MARGIN) / data.limits.width,
      (picture.clientHeight - 2 * MARGIN) / data.limits.height,
    ];
    this.pixels = sketch.points.map(([x, y]) => [MARGIN + x * this.scale[0], MARGIN + y * this.scale[1]]);
    const weights = sketch.edges.map((_, edge) => this.weights.get(edgeKey(sketch, edge)) ?? null);
    const nodeKind = (/** @type {number} */ node) =>
      selected?.node === node || (this.walker && this.lit.at(-1) === node) ? "rn-visited" : "";
    const { lines, labels, nodes } = sketchParts(sketch, this.pixels, {
      weights,
      edgeKind: (edge) => this.edgeKind(edge),
      nodeKind,
    });
    const focused = picture.contains(document.activeElement) ? thingOf(document.activeElement) : null;
    picture.replaceChildren(...lines, this.ghost, ...labels, ...nodes);
    this.focus(focused);

    const hasTrend = weights.some((weight) => weight?.trend);
    const note = `${data.weights?.note ?? ""}${hasTrend ? " ▲ rose and ▼ fell at the last change." : ""}`;
    const usual = this.isEditable && (!sketch.edges.length || !this.past.length) ? HOW : note;
    this.caption.textContent = this.walker?.words ?? ((data.weights?.noise ?? 0) > 1e-6 ? note : usual);
    for (const each of [buttons.add, buttons.remove, buttons.undo, buttons.redo, buttons.ask])
      each.hidden = !this.isEditable;
    for (const each of [buttons.one, buttons.thousand, buttons.ask]) each.disabled = !data.walks;
    [buttons.remove.disabled, buttons.undo.disabled, buttons.redo.disabled] = [
      !selected,
      !this.past.length,
      !this.future.length,
    ];
    this.tools.hidden = Boolean(this.question.open);
    this.host.toggleAttribute("data-pending", !this.isAnswered);
    this.question.refresh();
  }

  destroy() {
    this.stopListening?.();
    this.stopWalker();
    this.resizer.disconnect();
    this.side.destroy();
  }
}
