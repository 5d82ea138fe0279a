// Fewer or more communities: a slider over the levels, under the curve of the bits that each saves.

import { el, formatted, svg } from "./dom.js";

export class LevelSlider {
  constructor({ levels, recommended }, onchange) {
    Object.assign(this, { levels, recommended });
    const bits = levels.map((level) => level.bits);
    const [low, high] = [Math.min(...bits), Math.max(...bits)];
    const across = (i) => `${levels.length > 1 ? (100 * i) / (levels.length - 1) : 50}%`;
    const down = (i) => 31 - (24 * (bits[i] - low)) / (high - low || 1);
    const steps = levels.slice(1).map((_, i) => svg("line", { x1: across(i), y1: down(i), x2: across(i + 1), y2: down(i + 1) }));
    this.dots = levels.map((_, i) =>
      svg("circle", { cx: across(i), cy: down(i), r: 3, onclick: () => onchange(i) }, svg("title", {}, this.words(i).join(", "))),
    );
    const mark = svg("circle", { class: "rn-best", cx: across(recommended), cy: down(recommended), r: 6.5 });
    this.input = el("input", {
      type: "range",
      max: levels.length - 1,
      disabled: levels.length < 2,
      "aria-label": "Fewer or more communities",
      oninput: () => onchange(+this.input.value),
    });
    this.count = el("b");
    this.bits = el("span", { class: "rn-hint", title: "For each edge, in describing the graph. The curve shows it for every level." });
    this.best = el("button", { class: "rn-link", onclick: () => onchange(recommended) });
    this.element = el(
      "div",
      { class: "rn-levels" },
      el("div", { class: "rn-spread" }, el("span", {}, this.count, " ", this.bits), this.best),
      el("span", { class: "rn-hint" }, "Fewer"),
      el("div", {}, svg("svg", { "aria-hidden": "true" }, steps, mark, this.dots), this.input),
      el("span", { class: "rn-hint" }, "More"),
    );
  }

  words(level) {
    const { names, bits } = this.levels[level];
    return [`${formatted(names.length)} communit${names.length === 1 ? "y" : "ies"}`, `${bits.toFixed(2)} bits`];
  }

  show(level) {
    const isBest = level === this.recommended;
    this.input.value = level;
    [this.count.textContent, this.bits.textContent] = this.words(level);
    this.input.setAttribute("aria-valuetext", `${this.words(level).join(", ")} saved${isBest ? ", recommended" : ""}`);
    this.best.textContent = isBest ? "◎ Recommended" : `◎ Back to ${formatted(this.levels[this.recommended].names.length)}`;
    this.best.disabled = isBest;
    this.dots.forEach((dot, i) => dot.classList.toggle("rn-now", i === level));
  }
}
