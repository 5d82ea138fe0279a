// @ts-check
// A question above the sketchpad: the student's answer so far, and then whether it was right.

import { numberIn, wordsOf } from "../compute/questions.js";
import { el } from "../dom.js";
import { compute } from "./sketch-worker.js";

/** @import Sketchpad from "./sketchpad.js" */
/** @import { Marked, Question } from "../types.d.ts" */

export const PRACTICE = "This is for practice, since the answers can be computed on the sketchpad.";

export class QuestionBar {
  /** @type {number[]} */
  chosen = [];
  /** @type {Marked | null} */
  result = null;
  isMarking = false;
  words = el("p", { class: "rn-verdict", "aria-live": "polite" });
  /** @type {HTMLInputElement} */
  field = el("input", {
    type: "text",
    maxlength: 30,
    placeholder: "1/6, 0.17 or 17%",
    "aria-label": "Your answer",
    oninput: () => this.refresh(),
    onkeydown: (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && this.commit.click(),
  });
  commit = el("button", { class: "rn-primary", onclick: () => this.submit() }, "This is my answer");
  none = el("button", { onclick: () => this.submit(true) }, "No edge will do");
  again = el("button", { onclick: () => this.restart() }, "Try again");

  /**
   * @param {Sketchpad} pad
   * @param {Question} asked
   */
  constructor(pad, asked) {
    this.pad = pad;
    this.asked = asked;
    const tools = el("div", { class: "rn-toolbar" }, this.field, this.commit, this.none, this.again);
    this.element = el("div", { class: "rn-question" }, this.words, tools);
  }

  /** The kind of question, while it takes an answer. */
  get open() {
    return this.result || this.isMarking ? null : this.asked.kind;
  }

  get added() {
    return this.pad.sketch.edges.at(this.asked.sketch.edges.length);
  }

  /** @param {number} edge */
  toggle(edge) {
    if (this.open === "heaviest") this.chosen = [edge];
    if (this.open !== "cut") return;
    this.chosen = this.chosen.includes(edge) ? this.chosen.filter((each) => each !== edge) : [...this.chosen, edge];
  }

  async submit(isNone = false) {
    const { pad, asked } = this;
    const text = this.field.value.trim();
    if (this.open === "probability" && Number.isNaN(numberIn(text))) {
      this.words.append(` "${text}" is not a number. Type one such as 1/6, 0.17 or 17%.`);
      this.commit.disabled = true;
      return;
    }
    if (isNone) pad.sketch = asked.sketch;
    this.isMarking = true;
    pad.draw();
    this.result = await compute("mark", asked, { edges: this.chosen, text, added: this.added });
    this.isMarking = false;
    pad.options.onMarked?.(this.result.isRight);
    pad.select(asked.kind === "cut" ? null : { edge: asked.edge < 0 ? this.chosen[0] : asked.edge });
    this.again.focus({ preventScroll: true });
    pad.reweigh();
  }

  restart() {
    Object.assign(this, { result: null, chosen: [] });
    this.field.value = "";
    this.pad.hideWeights(this.asked.sketch);
    (this.field.hidden ? this.pad.picture : this.field).focus({ preventScroll: true });
  }

  refresh() {
    const { result, open } = this;
    const prompt = this.isMarking ? "Marking…" : wordsOf(this.asked, "prompt");
    const words = result ? [el("b", {}, result.isRight ? "Right. " : "Not quite. "), result.text] : [prompt];
    // Written only when it changes, or a screen reader would say it again at every click.
    if (this.words.textContent !== el("p", {}, words).textContent) this.words.replaceChildren(...words);
    this.words.dataset.result = result?.isRight ?? "";
    this.field.hidden = open !== "probability";
    this.none.hidden = open !== "add";
    this.commit.hidden = !open;
    this.again.hidden = !result;
    this.commit.disabled = !(open === "cut" || this.chosen.length || this.added || this.field.value.trim());
  }
}
