// @ts-check
// A question above the sketchpad: the student's answer so far, and then whether it was right.

import { el } from "../dom.js";

/** @import Sketchpad from "./sketchpad.js" */

export class QuestionBar {
  /** @type {Set<number>} */
  chosen = new Set();
  words = el("p", { class: "rn-verdict", "aria-live": "polite" });
  /** @type {HTMLInputElement} */
  field = el("input", {
    type: "text",
    placeholder: "1/6, 0.17 or 17%",
    "aria-label": "Your answer",
    oninput: () => this.refresh(),
    onkeydown: (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && this.commit.click(),
  });

  /** @param {Sketchpad} pad */
  constructor(pad) {
    this.pad = pad;
    this.commit = el("button", { class: "rn-primary", onclick: () => pad.send(this.answer) }, "This is my answer");
    this.none = el("button", { onclick: () => pad.send([]) }, "No edge will do");
    this.tools = el("div", { class: "rn-toolbar" }, this.field, this.commit, this.none);
    this.element = el("div", { class: "rn-question", hidden: true }, this.words, this.tools);
  }

  /** The kind of question that still awaits its answer. */
  get open() {
    const question = this.pad.data?.question;
    return question && !question.result ? question.kind : null;
  }

  get answer() {
    const { sketch, data } = this.pad;
    if (this.open === "probability") return this.field.value.trim() || null;
    if (this.open === "add") return sketch.edges[data?.sketch.edges.length ?? 0] ?? null;
    return this.chosen.size || this.open === "cut" ? [...this.chosen] : null;
  }

  /** @param {number} edge */
  toggle(edge) {
    if (this.open === "heaviest") this.chosen = new Set([edge]);
    else if (this.open === "cut" && !this.chosen.delete(edge)) this.chosen.add(edge);
  }

  refresh() {
    const question = this.pad.data?.question;
    this.element.hidden = !question;
    if (!question) return;
    const { result, prompt } = question;
    this.words.replaceChildren(
      ...(result ? [el("b", {}, result.isRight ? "Right. " : "Not quite. "), result.text] : [prompt]),
    );
    this.words.dataset.result = result?.isRight ?? "";
    this.tools.hidden = Boolean(result);
    this.field.hidden = this.open !== "probability";
    this.none.hidden = this.open !== "add";
    this.commit.disabled = this.answer === null;
  }
}
