// @ts-check
// The options of the figure, and saving it as a picture, behind one button.

import { el, hint } from "../dom.js";
import { savePicture } from "../network/picture.js";
import { saveButtons } from "../network/save-menu.js";
import { COMMUNITY, CONFIDENCE, ID, NAME, NO_LABEL } from "./community-choices.js";
import { FilterControls } from "./filter-controls.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { FigureOptions } from "../types.d.ts" */

const LIGHT = { dark: false, text: "#1c2330", background: "#ffffff" };

export class FigurePanel {
  /** @type {Partial<Record<keyof FigureOptions, HTMLInputElement>>} */
  controls = {};
  /** @type {HTMLInputElement} */
  light = el("input", { type: "checkbox", checked: true });
  lightRow = el("label", { class: "rn-wide" }, this.light, "Save on a light background");

  /** @param {CommunitiesViewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.filters = new FilterControls(viewer);
    const { layouts, attributes, unsure, ids, sizeTitles, arrows, isEditable, longestName, strengthTitle } =
      viewer.scene.data;
    const columns = attributes.map(({ title }) => title);
    const saving = saveButtons((format) => this.save(format));
    this.panel = el(
      "div",
      { class: "rn-figure rn-toolbar", role: "group", "aria-label": "The figure's options", hidden: true },
      isEditable && el("label", {}, "Title", this.control("title", "input", { type: "text", maxlength: longestName })),
      Object.keys(layouts).length > 1 && this.menu("Layout", "layout", Object.keys(layouts), layouts),
      this.menu("Colour", "colour", [COMMUNITY, ...(unsure === null ? [] : [CONFIDENCE]), ...columns]),
      this.menu("Labels", "label", [NAME, ...(ids ? [ID] : []), ...columns, NO_LABEL]),
      isEditable && this.menu("Size", "size", sizeTitles),
      this.filters.parts,
      this.checkbox(`Edge width by ${strengthTitle}`, "widths"),
      arrows && this.checkbox("Arrows", "arrows"),
      this.lightRow,
      el("div", { class: "rn-spread" }, "Save the picture", el("span", { class: "rn-buttons" }, saving)),
      isEditable && hint("Drag nodes, or a community by its name. Its colour is on its card."),
    );
    const about = "Title, layout, colours, labels, sizes and filters; PNG and SVG";
    this.button = el(
      "button",
      { title: about, "aria-expanded": "false", onclick: () => this.setOpen(this.panel.hidden) },
      "Figure",
    );
    this.element = el("span", { class: "rn-anchor" }, this.button, this.panel);
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    if (!isOpen && this.panel.contains(document.activeElement)) this.button.focus();
    // A selection dims the rest and takes the labels, and the figure is saved as it is seen.
    if (isOpen) this.viewer.openTab("Communities");
    this.panel.hidden = !isOpen;
    this.button.setAttribute("aria-expanded", isOpen);
    this.refresh();
  }

  /**
   * @param {keyof FigureOptions} option
   * @param {string} tag
   * @param {object} attributes
   * @param {HTMLElement[]} children
   */
  control(option, tag, attributes, children = []) {
    const oninput = () =>
      this.viewer.setFigure({ [option]: field.type === "checkbox" ? field.checked : field.value }, option === "title");
    /** @type {HTMLInputElement} */
    const field = el(tag, { ...attributes, oninput }, children);
    this.controls[option] = field;
    return field;
  }

  /**
   * @param {string} title
   * @param {keyof FigureOptions} option
   * @param {string[]} values
   * @param {Record<string, string>} [titles]
   */
  menu(title, option, values, titles) {
    const options = [...new Set(values)].map((value) => el("option", { value }, titles?.[value] ?? value));
    return el("label", {}, title, this.control(option, "select", { "aria-label": title }, options));
  }

  /**
   * @param {string} title
   * @param {keyof FigureOptions} option
   */
  checkbox(title, option) {
    return el("label", { class: "rn-wide" }, this.control(option, "input", { type: "checkbox" }), title);
  }

  refresh() {
    if (this.panel.hidden) return;
    this.filters.refresh();
    for (const [option, value] of Object.entries(this.viewer.scene.figure)) {
      const field = this.controls[/** @type {keyof FigureOptions} */ (option)];
      if (typeof value === "boolean" && field) field.checked = value;
      else if (field && field !== document.activeElement) field.value = String(value);
    }
    this.lightRow.hidden = !this.viewer.theme?.dark;
  }

  /** @param {string} format */
  save(format) {
    const { scene, camera, theme, panels } = this.viewer;
    const shown = { scene, camera, theme: this.light.checked ? { ...theme, ...LIGHT } : theme };
    savePicture(shown, format, `${scene.data.stem}-communities`, panels[0].size);
  }
}
