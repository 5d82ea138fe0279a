// @ts-check
// The short rows of the lists and cards.

import { el, formatted } from "../dom.js";
import { markerIcon } from "../network/legend.js";

/** @import { CommunitiesViewer } from "./communities.js" */

/**
 * @param {CommunitiesViewer} viewer
 * @param {number} node
 * @param {string} fact
 */
export function nodeRow(viewer, node, fact) {
  const { scene } = viewer;
  const label = scene.current.labels[node];
  const row = shortRow(scene.colourOf(label), scene.shortName(node), fact, () => viewer.select({ node }));
  row.children[1].append(" ", el("small", {}, scene.nameOf(label)));
  return row;
}

/**
 * @param {string} colour
 * @param {string} name
 * @param {string} fact
 * @param {(() => void) | null} onclick
 */
export function shortRow(colour, name, fact, onclick) {
  const parts = [markerIcon({ colour }), el("span", { title: name }, name), el("span", { class: "rn-hint" }, fact)];
  return el("button", { class: "rn-row rn-short", disabled: !onclick, onclick }, parts);
}

/**
 * The first rows of a long list, and a button for more.
 * @template T
 * @param {T[]} items
 * @param {number} size
 * @param {(item: T) => HTMLElement} make
 */
export function paged(items, size, make) {
  let shown = 0;
  const more = el("button", { class: "rn-link rn-more" });
  /** @param {number} count */
  const show = (count) => {
    const rows = items.slice(shown, shown + count).map(make);
    shown += count;
    more.before(...rows);
    more.textContent = `Show more (${formatted(items.length - shown)} left)`;
    more.hidden = shown >= items.length;
    return rows;
  };
  more.onclick = () => {
    const [first] = show(5 * size);
    (first.querySelector("button") ?? first).focus({ preventScroll: true });
  };
  const list = el("div", {}, more);
  show(size);
  return list;
}
