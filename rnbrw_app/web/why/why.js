// @ts-check
// The weights inside and between communities. A brushed range or a listed edge is marked in the network.

import Chart from "../chart/chart.js";
import { el, formatted, hint } from "../dom.js";

/** @import { Mark, WhyData } from "../types.d.ts" */

export const needs = ["plotly"];
const HINT = "Drag across the bars to mark those edges in the network. Double-click to clear.";

/** @param {Mark} detail */
const mark = (detail) => document.dispatchEvent(new CustomEvent("rn-mark", { detail }));

export default class Why {
  text = el("div", { class: "rn-explanation" });
  lists = el("div", { class: "rn-odd-edges" });

  /** @param {HTMLElement} host */
  constructor(host) {
    const place = el("div", { class: "rn-histograms" });
    this.chart = new Chart(place);
    host.append(this.text, el("div", {}, place, hint(HINT)), this.lists);
  }

  /** @param {WhyData} data */
  async update(data) {
    if (JSON.stringify(data) === JSON.stringify(this.data)) return; // or the brush would be lost
    const isFirst = !this.data;
    this.data = data;
    this.text.replaceChildren(...data.paragraphs.map((paragraph) => el("p", {}, paragraph)));
    this.lists.replaceChildren(...Object.entries(data.lists).map(([title, edges]) => edgeList(title, edges)));
    await this.chart.update(data.chart);
    if (!isFirst) return;
    this.chart.plot.on("plotly_selected", (/** @type {any} */ event) => event?.range && this.brush(event.range.x));
    this.chart.plot.on("plotly_deselect", () => mark({}));
  }

  /** @param {[number, number]} ends A bar is chosen by its middle, and then whole. */
  brush([from, to]) {
    const { top = 1, bins = 1 } = this.data ?? {};
    const [first, last] = [Math.max(Math.ceil((from * bins) / top - 0.5), 0), Math.floor((to * bins) / top + 0.5)];
    mark({ range: [(first * top) / bins, last >= bins ? Number.POSITIVE_INFINITY : (last * top) / bins] });
  }

  destroy() {
    this.chart.destroy();
  }
}

/**
 * @param {string} title
 * @param {WhyData["lists"][string]} edges
 */
function edgeList(title, edges) {
  const rows = edges.map(({ edge, name, weight, cycles }) => {
    const attributes = { class: "rn-odd-edge", title: `The cycles of ${name}`, onclick: () => mark({ edge, cycles }) };
    return el("button", attributes, el("span", {}, name), el("span", { class: "rn-hint" }, formatted(weight)));
  });
  return el("div", {}, el("b", {}, title), rows);
}
