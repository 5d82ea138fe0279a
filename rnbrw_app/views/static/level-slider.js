// @ts-check
// Fewer or more communities: a slider over the levels, on which the broad, recommended and fine ones are marked.

import { counted, el, formatted } from "./dom.js";

/** @import { CommunitiesData, LevelData, Mark } from "./types.d.ts" */

/** @param {LevelData} level */
export function countOf({ count }) {
  return counted(count, "community", "communities");
}

export class LevelSlider {
  /**
   * @param {CommunitiesData} data
   * @param {(level: number) => void} onchange
   */
  constructor(data, onchange) {
    const { levels, marks, recommended } = data;
    this.data = data;
    /** @param {number} level */
    const across = (level) => `left: ${levels.length > 1 ? (100 * level) / (levels.length - 1) : 50}%`;
    /** @param {Mark} mark */
    const markButton = ({ title, level }) => {
      const side = level < recommended ? "rn-mark-before" : level > recommended ? "rn-mark-after" : "rn-mark-above";
      const attributes = { class: `rn-mark ${side}`, style: across(level), onclick: () => onchange(level) };
      return el("button", attributes, `${title}: ${formatted(levels[level].count)}`);
    };
    this.buttons = marks.map(markButton);
    /** @type {HTMLInputElement} */
    this.input = el("input", {
      type: "range",
      max: levels.length - 1,
      "aria-label": "Fewer or more communities",
      oninput: () => onchange(Number(this.input.value)),
    });
    this.count = el("b");
    const ticks = marks.map(({ level }) => el("i", { style: across(level) }));
    this.element = el(
      "div",
      { class: `rn-levels${levels.length < 2 ? " rn-one-level" : ""}` },
      this.count,
      el("span", { class: "rn-hint" }, "Fewer"),
      el("div", {}, this.input, el("div", { class: "rn-marks" }, ticks, this.buttons)),
      el("span", { class: "rn-hint" }, "More"),
    );
  }

  /** @param {number} level */
  show(level) {
    const { levels, marks } = this.data;
    const title = marks.find((mark) => mark.level === level)?.title;
    this.input.value = String(level);
    this.count.textContent = countOf(levels[level]);
    this.input.setAttribute("aria-valuetext", countOf(levels[level]) + (title ? `, ${title.toLowerCase()}` : ""));
    for (const [i, button] of this.buttons.entries()) button.setAttribute("aria-pressed", marks[i].level === level);
  }
}
