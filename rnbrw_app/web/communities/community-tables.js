// @ts-check
// The matrix of community by community, and an attribute's cross-table with its misfits.

import { counted, el, formatted, hint } from "../dom.js";
import { markerIcon } from "../network/legend.js";
import { paged } from "./community-rows.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { CrossTable, LinkTable, Misfit, Selection } from "../types.d.ts" */
/** @typedef {{ parts: (string | HTMLElement)[], about: string, tint: string, selection: () => Selection }} Cell */

const ROWS = 40;
const [MORE, FEWER] = ["#2f86b3", "#d55e00"];

/**
 * @param {CommunitiesViewer} viewer
 * @param {LinkTable} table
 */
export function linkMatrix(viewer, table) {
  const { scene } = viewer;
  const { rows, counts, ratios, isBroad } = table;
  const isOneWay = Boolean(scene.data.arrows);
  const { names, colours } = scene.groups(isBroad);
  const headings = rows.map((label) => [markerIcon({ colour: colours[label] }), names[label]]);
  /** @type {(row: number, column: number) => Cell} */
  const cellOf = (row, column) => {
    /** @type {import("../types.d.ts").Between} */
    const between = { ends: [rows[row], rows[column]], isBroad, isOneWay };
    const [count, ratio] = [counts[row][column], ratios[row][column]];
    const times = ratio === null ? "" : ratioText(ratio);
    const size = Math.min(Math.abs(Math.log2(ratio ?? 1)) / 4, 1);
    return {
      parts: [formatted(count), el("small", {}, times && `×${times}`)],
      about: `${scene.titleOf(between)}: ${scene.countEdges(count)}${times && `, ${times} times what the degrees predict`}`,
      tint: row === column ? tint("#888", 0.3) : Number(ratio) > 1 ? tint(MORE, size) : tint(FEWER, 0.5 * size),
      selection: () => ({ between }),
    };
  };
  const what = isOneWay ? "The arcs from each row to each column" : "The edges between each two communities";
  const about = `${what}, and their ratio to what the degrees predict: blue is more, and orange fewer.`;
  return [hint(`${about} Choose a cell to see who carries it. ${scope(table)}`), grid(viewer, table, headings, cellOf)];
}

/** @param {number} ratio */
function ratioText(ratio) {
  if (ratio >= 10 || !ratio) return formatted(Math.round(ratio));
  return ratio < 0.095 ? String(Number(ratio.toPrecision(1))) : ratio.toFixed(1);
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {CrossTable} table
 * @param {string} title The attribute's.
 */
export function crossTable(viewer, table, title) {
  const { scene } = viewer;
  const { rows, columns, counts, columnOf, misfits, misfitCount } = table;
  const { names, sizes, labels } = scene.current;
  /** @type {(row: number, column: number) => Cell} */
  const cellOf = (row, column) => {
    const [label, count] = [rows[row], counts[row][column]];
    const about = `${names[label]}: ${counted(count, "node")} with ${title} “${columns[column]}”`;
    const isIn = (/** @type {number} */ node) => columnOf[node] === column && labels[node] === label;
    const selection = () => ({ nodes: [...columnOf.keys()].filter(isIn), title: about });
    return { parts: [count ? formatted(count) : ""], about, tint: tint(MORE, count / sizes[label]), selection };
  };
  const cut = misfitCount > misfits.length ? ` The clearest ${formatted(misfits.length)} are listed.` : "";
  const rule = "over half of their edges go to one other value than their own";
  return [
    hint(`The nodes of each community, by their value. ${scope(table)}`),
    grid(
      viewer,
      table,
      columns.map((value) => [value]),
      cellOf,
    ),
    el("h4", {}, counted(misfitCount, "misfit")),
    hint(misfitCount ? `Nodes are misfits if ${rule}.${cut}` : `There are no nodes of which ${rule}.`),
    paged(misfits, ROWS, (misfit) => misfitRow(viewer, misfit)),
  ];
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {Misfit} misfit
 */
function misfitRow(viewer, { name, node, own, other, edges, toOwn, toOther }) {
  const { scene } = viewer;
  const counts = `${formatted(toOther)} of ${scene.countEdges(edges)} with “${other}”, ${formatted(toOwn)} with “${own}”`;
  const parts = [
    markerIcon({ colour: node === null ? "none" : scene.colourOf(scene.current.labels[node]) }),
    el("span", { title: name }, name, " ", el("small", {}, `in “${own}”`)),
    el("span", { class: "rn-hint", title: counts }, counts),
  ];
  const onclick = () => node !== null && viewer.select({ node });
  return el("button", { class: "rn-row rn-short rn-misfit", disabled: node === null, onclick }, parts);
}

/**
 * One cell takes the Tab key, and the arrow keys lead to the others.
 * @param {CommunitiesViewer} viewer
 * @param {LinkTable | CrossTable} table
 * @param {(string | Element)[][]} headings
 * @param {(row: number, column: number) => Cell} cellOf
 */
function grid(viewer, { rows, counts, isBroad }, headings, cellOf) {
  const { names, colours } = viewer.scene.groups(isBroad);
  /** @type {(scope: string, parts: (string | Element)[]) => HTMLElement} */
  const heading = (scope, parts) => el("th", { scope, title: parts.at(-1) }, el("span", {}, parts));
  /** @type {HTMLElement[][]} */
  const buttons = rows.map((_, row) =>
    headings.map((_, column) => {
      const { parts, about, tint, selection } = cellOf(row, column);
      const onclick = () => viewer.select(counts[row][column] ? selection() : null);
      /** @param {KeyboardEvent} event */
      const onkeydown = (event) => {
        const step = (/** @type {string[]} */ ...keys) => Number(event.key === keys[1]) - Number(event.key === keys[0]);
        buttons[row + step("ArrowUp", "ArrowDown")]?.[column + step("ArrowLeft", "ArrowRight")]?.focus();
        if (event.key.startsWith("Arrow")) event.preventDefault();
      };
      const looks = { title: about, "aria-label": about, style: `background: ${tint}` };
      return el("button", { ...looks, tabindex: row + column ? -1 : 0, onclick, onkeydown }, parts);
    }),
  );
  const head = el("tr", {}, el("td"), ...headings.map((parts) => heading("col", parts)));
  const body = rows.map((label, row) => {
    const cells = buttons[row].map((button) => el("td", {}, button));
    return el("tr", {}, heading("row", [markerIcon({ colour: colours[label] }), names[label]]), cells);
  });
  return el("div", { class: "rn-grid" }, el("table", {}, el("thead", {}, head), el("tbody", {}, body)));
}

/** @param {LinkTable | CrossTable} table */
function scope({ rows, omitted, isBroad }) {
  const which = isBroad ? "broad communities" : "communities";
  if (omitted) return `These are the ${rows.length} largest of ${formatted(rows.length + omitted)} ${which}.`;
  return isBroad ? `These are the ${which}.` : "";
}

/**
 * @param {string} colour
 * @param {number} share
 */
function tint(colour, share) {
  return `color-mix(in srgb, ${colour} ${share && Math.round(6 + 50 * share)}%, transparent)`;
}
