// @ts-check
// Why an edge weighs what it does: the cycles that closed on it, one of which is lit in the picture.

import { lineOf } from "../bridge/channel.js";
import { counted, el, hint, percent } from "../dom.js";

/** @import { CyclesData } from "../types.d.ts" */

/**
 * @param {CyclesData} data
 * @param {string[]} names
 * @param {(nodes: (number | null)[]) => void} light
 */
export function cycleList({ summary, cycles, others }, names, light) {
  /** @param {number} chosen */
  const choose = (chosen) => {
    for (const [place, row] of rows.entries()) row.setAttribute("aria-pressed", place === chosen);
    light(cycles[chosen].nodes);
  };
  const rows = cycles.map(({ nodes, length, share }, place) => {
    const route = nodes.map((node) => (node === null ? "…" : names[node])).join(" – ");
    const parts = [
      el("b", {}, percent(share)),
      el("span", { class: "rn-hint" }, counted(length, "edge")),
      el("span", {}, route),
    ];
    return el("button", { class: "rn-cycle-row", title: route, onclick: () => choose(place) }, parts);
  });
  if (rows.length) choose(0);
  const rest = others?.count ? `${percent(others.share)} closed one of ${counted(others.count, "other cycle")}.` : null;
  return el("div", { class: "rn-cycles" }, el("p", {}, summary), el("div", {}, rows, rest && hint(rest)));
}

/**
 * A place for the list, which fills when the server answers. Null where there is no server to ask.
 * @param {{ scene: any, redraw: () => void }} viewer
 * @param {number} edge
 * @param {CyclesData | null} [known] Those that came with a report.
 */
export function askWhy(viewer, edge, known) {
  const [{ scene }, line] = [viewer, lineOf("cycles")];
  const place = el("div", { class: "rn-asked" }, el("span", { class: "rn-hint" }, "Sending walkers…"));
  /** @param {(number | null)[]} nodes */
  const light = (nodes) => {
    scene.pickCycle(edge, nodes);
    viewer.redraw();
  };
  if (known) return cycleList(known, scene.data.names, light);
  if (!line.isOpen) return null;
  line.send({ ends: scene.data.edges[edge] }, "edge");
  const stopListening = line.listen((data) => {
    if (!data || line.outbox.length) return;
    stopListening();
    if (place.isConnected) place.replaceChildren(cycleList(data, scene.data.names, light));
  });
  return place;
}
