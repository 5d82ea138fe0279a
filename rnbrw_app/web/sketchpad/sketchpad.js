// @ts-check
// A small graph drawn by hand, which is weighed again after each stroke.

import { exactWeights, fractionAndDecimal, shareText, WALKERS, walkerOn } from "../compute/walks.js";
import { el, formatted, svg } from "../dom.js";
import { Playback } from "../walk/walk-playback.js";
import { segment } from "./sketch.js";
import { onKey, onPress, thingOf } from "./sketch-input.js";
import {
  edgeKey,
  freePoint,
  HEIGHT,
  MAX_EDGES,
  MAX_NODES,
  onPad,
  WIDTH,
  withEdge,
  withNode,
  without,
} from "./sketch-model.js";
import { sketchParts } from "./sketch-picture.js";
import { PRACTICE, QuestionBar } from "./sketch-question.js";
import { SketchSide } from "./sketch-side.js";
import { keep, kept } from "./sketch-storage.js";
import { compute } from "./sketch-worker.js";

/** @import { PadOptions, Point, SketchData, Weights } from "../types.d.ts" */

const HOW = "Click to add a node. Drag from one node to another to join them, or to an empty place to move it.";
const KEYS = "N adds a node. Enter on two nodes joins them. Arrow keys move a node, and Delete removes it or an edge.";
const [STEP_MS, MARGIN] = [750, 20];
/** So few take less time than a message to the worker, and their weights show in the stroke's own frame. */
const INSTANT_STEPS = 10_000;

export default class Sketchpad {
  /** @type {Weights | null} Those of the present drawing, once they are known. */
  weights = null;
  credit = "closing";
  /** @type {SketchData[]} */
  past = [];
  /** @type {SketchData[]} */
  future = [];
  /** @type {{ node?: number, edge?: number } | null} */
  selected = null;
  /** @type {Map<string, { fraction: string, decimal: string, probability: number, trend: -1 | 0 | 1 }>} By `edgeKey`. */
  labels = new Map();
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

  decimals = el("input", { type: "checkbox", checked: kept("decimals", false), onchange: () => this.switchDecimals() });

  /**
   * @param {SketchData} sketch
   * @param {PadOptions} options
   */
  constructor(sketch, options) {
    this.sketch = sketch;
    this.options = options;
    this.side = new SketchSide(this);
    this.question = options.question && new QuestionBar(this, options.question);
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
      el("label", {}, this.decimals, "Decimals"),
      el("span", { class: "rn-buttons" }, Object.values(walking)),
    );
    const figure = el("figure", { class: "rn-panel rn-sketch" }, this.picture, this.caption);
    const parts = [this.question?.element, el("div", { class: "rn-pad" }, this.tools, figure), this.side.element];
    const onkeydown = (/** @type {KeyboardEvent} */ event) => onKey(this, event);
    this.element = el("div", { class: "rn-sketchpad", "data-compact": options.isCompact, onkeydown }, parts);
    this.picture.addEventListener("pointerdown", (/** @type {PointerEvent} */ event) => onPress(this, event));
    this.resizer = new ResizeObserver(() => this.draw());
    this.resizer.observe(this.picture);
    queueMicrotask(() => this.reweigh()); // once its owner has put it on the page
  }

  get isEditable() {
    return !this.question;
  }

  /** Until a question has been marked, nothing may give its answer away. */
  get isHiding() {
    return Boolean(this.question && !this.question.result);
  }

  async reweigh() {
    const { sketch, credit } = this;
    this.show(this.isHiding ? null : exactWeights(sketch, credit, INSTANT_STEPS));
    if (this.weights || this.isHiding) return;
    const weights = await compute("weigh", sketch, credit);
    if (sketch === this.sketch && credit === this.credit && !this.isHiding) this.show(weights);
  }

  /** @param {Weights | null} weights Until they are known, the earlier labels stay. */
  show(weights) {
    this.weights = weights;
    if (weights) this.relabel(weights);
    this.draw();
    this.side.refresh();
    if (weights) this.options.onWeighed?.();
  }

  /** @param {Weights} weights */
  relabel(weights) {
    const [old, { values, error }] = [this.labels, weights];
    const keys = values.map((_, edge) => edgeKey(this.sketch, edge));
    // A stroke that changes no weight, such as a move, leaves the arrows of the one before.
    if (keys.length === old.size && keys.every((key, edge) => old.get(key)?.probability === values[edge])) return;
    const entries = keys.map((key, edge) => {
      const change = values[edge] - (old.get(key)?.probability ?? values[edge]);
      const trend = Math.abs(change) <= error ? 0 : change > 0 ? 1 : -1;
      const [fraction, decimal] = [shareText(weights, edge), shareText(weights, edge, true)];
      return /** @type {const} */ ([key, { fraction, decimal, probability: values[edge], trend }]);
    });
    this.labels = new Map(entries);
  }

  /** @param {SketchData} sketch That of a question which is asked again. */
  hideWeights(sketch) {
    Object.assign(this, { sketch, weights: null, labels: new Map() });
    this.select(null);
  }

  switchDecimals() {
    keep("decimals", this.decimals.checked);
    this.draw();
  }

  /** @param {SketchData} sketch Another drawing, whose weights are not to be compared with this one's. */
  startFrom(sketch) {
    this.labels = new Map();
    this.change({ ...sketch });
  }

  /**
   * @param {SketchData} sketch
   * @param {SketchData[]} [from] The history that keeps the old one.
   */
  change(sketch, from) {
    if (sketch.names.length > MAX_NODES || sketch.edges.length > MAX_EDGES) {
      this.caption.textContent = `A sketch takes up to ${MAX_NODES} nodes and ${MAX_EDGES} edges.`;
    } else if (this.isEditable && sketch !== this.sketch) {
      (from ?? this.past).push(this.sketch);
      if (!from) this.future = [];
      this.sketch = sketch;
      this.turnTo(null);
      this.reweigh();
      this.options.onChange?.(sketch);
    }
  }

  /** @param {"undo" | "redo"} way */
  step(way) {
    const sketch = (way === "undo" ? this.past : this.future).pop();
    if (sketch) this.change(sketch, way === "undo" ? this.future : this.past);
  }

  /** @param {[number, number]} [point] */
  addNode(point) {
    this.change(withNode(this.sketch, point ?? freePoint(this.sketch)));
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
  move(node, point) {
    this.change({ ...this.sketch, points: this.sketch.points.with(node, onPad(point)) });
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  join(from, to) {
    if (this.question?.open !== "add") return this.change(withEdge(this.sketch, from, to));
    this.sketch = withEdge(this.question.asked.sketch, from, to);
    this.select(null);
  }

  /** @param {{ node?: number, edge?: number }} thing */
  remove(thing) {
    this.picture.focus({ preventScroll: true });
    this.change(without(this.sketch, thing));
  }

  /** @param {{ node?: number, edge?: number }} thing */
  choose(thing) {
    const isAnswer = this.isHiding && thing.edge !== undefined;
    if (thing.edge !== undefined) this.question?.toggle(thing.edge);
    this.select(isAnswer || JSON.stringify(thing) === JSON.stringify(this.selected) ? null : thing);
  }

  /** @param {{ node?: number, edge?: number } | null} thing */
  select(thing) {
    const isNews = thing?.edge !== this.selected?.edge || this.plotSeed !== null || !this.weights;
    this.turnTo(thing);
    this.draw();
    if (isNews) this.side.refresh();
  }

  /** @param {{ node?: number, edge?: number } | null} thing It is selected, but not yet drawn so. */
  turnTo(thing) {
    Object.assign(this, { selected: thing, lit: [], plotSeed: null });
    this.stopWalker();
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
    else this.side.refresh();
  }

  sendWalker() {
    this.stopWalker();
    const next = walkerOn(this.sketch, this.walked++);
    // With a second walk, the caption does not call the first the last.
    const playback = new Playback({ ...this.sketch, walks: [next(), next()] });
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

  /** @param {Point} pixel */
  pointAt({ x, y }) {
    return onPad([(x - MARGIN) / this.scale[0], (y - MARGIN) / this.scale[1]]);
  }

  /**
   * @param {number} from
   * @param {number | undefined} to
   * @param {Point} pixel
   */
  showDrag(from, to, { x, y }) {
    if (!this.isEditable && this.question?.open !== "add") return;
    const [cx, cy] = to === undefined ? [x, y] : this.pixels[to];
    this.ghost.replaceChildren(segment(this.pixels[from], [cx, cy], ""), svg("circle", { cx, cy, r: 20 }));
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
    const { lit, sketch, selected, walker, question } = this;
    const ends = sketch.edges[edge];
    const isLit = lit.some(
      (node, place) =>
        place && node !== lit[place - 1] && ends.includes(node ?? -1) && ends.includes(lit[place - 1] ?? -1),
    );
    const isAnswer = question && (question.chosen.includes(edge) || ends === question.added);
    const isMarked = walker ? walker.closing === edge : selected?.edge === edge || question?.asked.edge === edge;
    const isRight = !walker && question?.result?.right.includes(edge);
    const kind = isRight ? "rn-right" : isMarked ? "rn-marked" : isLit ? "rn-lit" : "";
    return isAnswer ? `${kind} rn-answer` : kind;
  }

  /** @param {boolean} hasDots Whether some labels had no room. */
  describe(hasDots) {
    const { weights, sketch, question, selected } = this;
    if (this.walker) return [this.walker.words];
    if (this.isHiding) return [PRACTICE];
    if (!weights) return [...this.caption.childNodes];
    const words = [];
    if (question && question.asked.kind !== "probability")
      words.push(el("b", { class: "rn-answer" }, "Your answer"), el("b", { class: "rn-right" }, "Right answer"));
    if (this.options.isCompact && selected?.edge !== undefined)
      words.push(`This edge has ${fractionAndDecimal(weights, selected.edge)}.`);
    else if (!weights.isExact)
      words.push(
        `There are too many walks to list, so ≈ marks an estimate from ${formatted(WALKERS)} walkers, good to about ${weights.error.toPrecision(1)}.`,
      );
    else if (this.isEditable && (!sketch.edges.length || !this.past.length)) words.push(HOW);
    else if (weights.values.some(Boolean))
      words.push("Each edge shows its exact share of the cycles that walkers close.");
    else words.push("Without a cycle, every walk dies and nothing scores.");
    if ([...this.labels.values()].some(({ trend }) => trend)) words.push(" ▲ rose and ▼ fell at the last change.");
    return hasDots ? [...words, " Choose a dot to read its edge."] : words;
  }

  draw() {
    const { sketch, picture, buttons, selected, question } = this;
    this.scale = [(picture.clientWidth - 2 * MARGIN) / WIDTH, (picture.clientHeight - 2 * MARGIN) / HEIGHT];
    this.pixels = sketch.points.map(([x, y]) => [MARGIN + x * this.scale[0], MARGIN + y * this.scale[1]]);
    const { lines, labels, nodes, hasDots } = sketchParts(sketch, this.pixels, {
      weights: sketch.edges.map((_, edge) => {
        const label = this.labels.get(edgeKey(sketch, edge));
        return label ? { ...label, text: this.decimals.checked ? label.decimal : label.fraction } : null;
      }),
      edgeKind: (edge) => this.edgeKind(edge),
      nodeKind: (node) => (selected?.node === node || (this.walker && this.lit.at(-1) === node) ? "rn-visited" : ""),
      width: picture.clientWidth,
    });
    const missed = (question?.result?.missed ?? []).map(([a, b]) =>
      segment(this.pixels[a], this.pixels[b], "rn-missed"),
    );
    const focused = picture.contains(document.activeElement) ? thingOf(document.activeElement) : null;
    picture.replaceChildren(...missed, ...lines, this.ghost, ...labels, ...nodes);
    this.focus(focused);

    this.caption.replaceChildren(...this.describe(hasDots));
    for (const each of [buttons.add, buttons.remove, buttons.undo, buttons.redo, buttons.ask])
      each.hidden = !this.isEditable;
    for (const each of [buttons.one, buttons.thousand, buttons.ask]) each.disabled = !sketch.edges.length;
    buttons.remove.disabled = !selected;
    buttons.undo.disabled = !this.past.length;
    buttons.redo.disabled = !this.future.length;
    this.tools.hidden = this.isHiding;
    question?.refresh();
  }

  destroy() {
    this.stopWalker();
    this.resizer.disconnect();
    this.side.turn++;
  }
}
