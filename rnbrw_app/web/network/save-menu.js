// @ts-check
// Saving a picture or a chart, under a name that says what it is.

import { el } from "../dom.js";

/**
 * @param {string} format
 * @param {() => unknown} onclick
 */
export function pictureButton(format, onclick) {
  const label = `Save as ${format.toUpperCase()}`;
  return el("button", { title: label, "aria-label": label, onclick }, format.toUpperCase());
}

/** @param {(format: string) => unknown} save */
export function saveMenu(save) {
  /** @param {string} format */
  const choose = (format) => {
    menu.open = false;
    opener.focus(); // or the keyboard would lose its place with the hidden button
    save(format);
  };
  const buttons = ["png", "svg"].map((format) => pictureButton(format, () => choose(format)));
  const opener = el("summary", {}, "Save");
  /** @type {HTMLDetailsElement} */
  const menu = el("details", { class: "rn-save" }, opener, el("div", {}, buttons));
  return menu;
}

/** @param {string} what It follows the page's heading, which names the graph. */
export function fileStem(what) {
  const heading = document.querySelector(".rn-heading h1")?.textContent?.replace(/\.\w+$/, "") ?? "";
  const words = `${heading.slice(0, 40)} ${what.slice(0, 80)}`.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return (words ?? ["picture"]).join("-");
}
