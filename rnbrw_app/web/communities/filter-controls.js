// @ts-check
// Adding, setting and removing the figure's filters.

import { el, formatted } from "../dom.js";
import { numbersOf } from "./community-filters.js";
import { paged } from "./community-rows.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { Filter } from "../types.d.ts" */

const LISTED_VALUES = 60;

export class FilterControls {
  /** @type {HTMLSelectElement} */
  menu = el("select", { "aria-label": "Filter", onchange: () => this.add() });
  rows = el("div", { class: "rn-filters" });
  /** @type {Pick<Filter, "of" | "title">[]} */
  choices = [];
  /** What the rows were built from, or have since sent. */
  shown = "";

  /** @param {CommunitiesViewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.parts = [el("label", {}, "Filter", this.menu), this.rows];
  }

  get filters() {
    return this.viewer.scene.figure.filters;
  }

  refresh() {
    const { scene } = this.viewer;
    const choices = [
      ...scene.data.attributes.map(({ title }) => ({ of: "attribute", title })),
      ...scene.factTitles.map((title) => ({ of: "fact", title })),
      { of: "edge", title: `Edges by ${scene.data.strengthTitle}` },
    ];
    if (choices.length !== this.choices.length) {
      this.choices = choices;
      this.menu.replaceChildren(el("option", {}, "Show only…"), ...choices.map(({ title }) => el("option", {}, title)));
    }
    if (this.shown !== JSON.stringify(this.filters)) {
      this.shown = JSON.stringify(this.filters);
      this.rows.replaceChildren(...this.filters.map((filter, place) => this.row(filter, place)));
    }
    for (const [place, filter] of this.filters.entries()) this.showRange(this.rows.children[place], filter);
  }

  add() {
    const choice = this.choices[this.menu.selectedIndex - 1];
    this.menu.selectedIndex = 0;
    const placeOf = () => this.filters.findIndex(({ of, title }) => of === choice.of && title === choice.title);
    if (placeOf() < 0)
      this.viewer.setFigure({ filters: [...this.filters, { ...choice, values: [], low: null, high: null }] });
    this.rows.children[placeOf()].querySelector("input")?.focus();
  }

  /**
   * The rows stay as they are, so that whatever is being typed keeps its place.
   * @param {number} place
   * @param {Partial<Filter>} change
   */
  set(place, change) {
    const filters = this.filters.with(place, { ...this.filters[place], ...change });
    this.shown = JSON.stringify(filters);
    this.viewer.setFigure({ filters }, true);
  }

  /**
   * @param {Filter} filter
   * @param {number} place
   */
  row(filter, place) {
    const onclick = () => {
      this.menu.focus();
      this.viewer.setFigure({ filters: this.filters.toSpliced(place, 1) });
    };
    const remove = el("button", { "aria-label": `Remove the filter ${filter.title}`, onclick }, "Remove");
    const attribute = this.viewer.scene.data.attributes.find(({ title }) => title === filter.title);
    const hasValues = filter.of === "attribute" && attribute && (!attribute.measure || filter.values.length);
    const fields = hasValues
      ? paged(attribute.values, LISTED_VALUES, (value) => this.checkbox(place, value))
      : el("div", {}, this.end(place, "low", "from"), this.end(place, "high", "to"));
    return el("div", { role: "group", "aria-label": filter.title }, el("b", {}, filter.title), remove, fields);
  }

  /**
   * @param {number} place
   * @param {string} value
   */
  checkbox(place, value) {
    const onchange = () => {
      const others = this.filters[place].values.filter((each) => each !== value);
      this.set(place, { values: box.checked ? [...others, value] : others });
    };
    /** @type {HTMLInputElement} */
    const box = el("input", { type: "checkbox", checked: this.filters[place].values.includes(value), onchange });
    return el("label", {}, box, value);
  }

  /**
   * @param {number} place
   * @param {"low" | "high"} end
   * @param {string} word
   */
  end(place, end, word) {
    const oninput = () => this.set(place, { [end]: Number.isFinite(field.valueAsNumber) ? field.valueAsNumber : null });
    /** @type {HTMLInputElement} */
    const field = el("input", { type: "number", step: "any", value: this.filters[place][end], oninput });
    return el("label", {}, word, field);
  }

  /**
   * An empty field shows the least or the greatest value that there is.
   * @param {HTMLElement} row
   * @param {Filter} filter
   */
  showRange(row, filter) {
    /** @type {HTMLInputElement[]} */
    const [low, high] = Array.from(row.querySelectorAll("[type=number]"));
    if (!low || low.placeholder) return;
    const numbers = (numbersOf(this.viewer.scene, filter) ?? []).filter((value) => typeof value === "number");
    if (!numbers.length) return;
    low.placeholder = formatted(numbers.reduce((a, b) => Math.min(a, b)));
    high.placeholder = formatted(numbers.reduce((a, b) => Math.max(a, b)));
  }
}
