// @ts-check
// Saving a picture or a chart, under a name that says what it is.

import { el, labelledButton } from "../dom.js";

/** @param {(format: string) => unknown} save */
export function saveButtons(save) {
  return ["PNG", "SVG"].map((name) => labelledButton(name, `Save as ${name}`, () => save(name.toLowerCase())));
}

/** @param {(format: string) => unknown} save */
export function saveMenu(save) {
  /** @param {string} format */
  const choose = (format) => {
    menu.open = false;
    opener.focus(); // or the keyboard would lose its place with the hidden button
    save(format);
  };
  const opener = el("summary", {}, "Save");
  /** @type {HTMLDetailsElement} */
  const menu = el("details", { class: "rn-save" }, opener, el("div", {}, saveButtons(choose)));
  return menu;
}

/** @param {string} what It follows the page's heading, which names the graph. */
export function fileStem(what) {
  const heading = document.querySelector(".rn-heading h1")?.textContent?.replace(/\.\w+$/, "") ?? "";
  const words = `${heading.slice(0, 40)} ${what.slice(0, 80)}`.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return (words ?? ["picture"]).join("-");
}
