// @ts-check
// What the level on screen is and how far to trust it, with the numbers one click away.

import { el } from "./dom.js";

/** @import { LevelData } from "./types.d.ts" */

export class LevelVerdict {
  /** @param {LevelData[]} levels */
  constructor(levels) {
    this.levels = levels;
    this.summary = el("span");
    this.details = el("p", { class: "rn-numbers", hidden: true });
    this.toggle = el(
      "button",
      { class: "rn-link", "aria-expanded": "false", onclick: () => this.flip() },
      "The numbers",
    );
    // The longest summary holds the room, so that the slider does not move under the hand that drags it.
    const longest = levels.map(({ summary }) => summary).reduce((a, b) => (b.length > a.length ? b : a));
    const verdict = el("p", { class: "rn-verdict", "data-longest": longest }, this.summary);
    this.element = el("div", { class: "rn-finding", hidden: !longest }, verdict, this.toggle, this.details);
  }

  /** @param {number} level */
  show(level) {
    const { summary, details } = this.levels[level];
    this.summary.textContent = summary;
    this.details.textContent = details;
    this.toggle.hidden = !details;
  }

  flip() {
    this.details.hidden = !this.details.hidden;
    this.toggle.setAttribute("aria-expanded", !this.details.hidden);
  }
}
