// @ts-check
// What the level on screen is and how far to trust it, with the numbers one click away.

import { el } from "../dom.js";

/** @import { Outline } from "../types.d.ts" */

export class LevelVerdict {
  constructor() {
    this.summary = el("span");
    this.details = el("p", { class: "rn-numbers", hidden: true });
    this.toggle = el(
      "button",
      { class: "rn-link", "aria-expanded": "false", onclick: () => this.flip() },
      "The numbers",
    );
    this.verdict = el("p", { class: "rn-verdict", "aria-live": "polite" }, this.summary);
    this.element = el("div", { class: "rn-finding" }, this.verdict, this.toggle, this.details);
  }

  /**
   * @param {Outline[]} outline
   * @param {number} depth
   */
  show(outline, depth) {
    const { summary, details } = outline.find((level) => level.depth === depth) ?? outline[0];
    // The longest summary holds the room, so that the slider does not move under the hand that drags it.
    const all = [this.verdict.dataset.longest ?? "", ...outline.map((level) => level.summary)];
    this.verdict.dataset.longest = all.reduce((a, b) => (b.length > a.length ? b : a));
    this.element.hidden = !summary;
    this.summary.textContent = summary;
    this.details.textContent = details;
    this.toggle.hidden = !details;
  }

  flip() {
    this.details.hidden = !this.details.hidden;
    this.toggle.setAttribute("aria-expanded", !this.details.hidden);
  }
}
