// @ts-check
// Fewer or more communities: a slider over the levels, on which the recommended one is marked.

import { counted, el, formatted } from "../dom.js";

/** @import { LevelData, ViewState } from "../types.d.ts" */

/** @param {LevelData} level */
export function countOf({ count, broad }) {
  const regions = broad && broad.count < count ? ` in ${counted(broad.count, "broad one")}` : "";
  return counted(count, "community", "communities") + regions;
}

export class LevelSlider {
  count = el("b");
  marks = el("div", { class: "rn-marks" });
  /** @type {ViewState["outline"]} */
  outline = [];

  /** @param {(depth: number) => void} onchange */
  constructor(onchange) {
    this.onchange = onchange;
    /** @type {HTMLInputElement} */
    this.input = el("input", {
      type: "range",
      "aria-label": "Fewer or more communities",
      oninput: () => onchange(this.outline[Number(this.input.value)].depth),
    });
    this.element = el(
      "div",
      { class: "rn-levels" },
      this.count,
      el("span", { class: "rn-hint" }, "Fewer"),
      el("div", {}, this.input, this.marks),
      el("span", { class: "rn-hint" }, "More"),
    );
  }

  /**
   * @param {ViewState} viewState
   * @param {number} depth
   * @param {LevelData} level The one on screen, which can be ahead of the server's.
   */
  show({ outline }, depth, level) {
    const hasChanged = JSON.stringify(outline) !== JSON.stringify(this.outline);
    this.outline = outline;
    if (hasChanged) this.mark();
    const place = outline.findIndex((each) => each.depth === depth);
    const title = outline[place]?.title;
    this.input.max = String(outline.length - 1);
    this.input.value = String(place);
    this.count.textContent = countOf(level);
    this.element.classList.toggle("rn-one-level", outline.length < 2);
    this.input.setAttribute("aria-valuetext", countOf(level) + (title ? `, ${title.toLowerCase()}` : ""));
    for (const button of this.marks.querySelectorAll("button"))
      button.setAttribute("aria-pressed", Number(button.dataset.depth) === depth);
  }

  mark() {
    const last = this.outline.length - 1;
    const parts = this.outline.flatMap(({ title, depth, count }, place) => {
      if (!title) return [];
      const style = `left: ${last ? (100 * place) / last : 50}%`;
      const attributes = { class: "rn-mark", style, "data-depth": depth, onclick: () => this.onchange(depth) };
      return [el("i", { style }), el("button", attributes, `${title}: ${formatted(count)}`)];
    });
    this.marks.replaceChildren(...parts);
  }
}
