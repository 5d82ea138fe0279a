// @ts-check
// What the marks of a community scene mean: its legend, and the rows of its cards and tooltips.

import { counted, formatted, percent } from "../dom.js";
import { rowsOf } from "../network/facts.js";
import { MOST_BANDS } from "./community-bands.js";
import { COMMUNITY, CONFIDENCE } from "./community-choices.js";

/** @import { CommunityScene } from "./community-scene.js" */
/** @import { Row, Theme } from "../types.d.ts" */

/**
 * @param {CommunityScene} scene
 * @param {Theme} theme
 * @returns {any[]} The entries of the legend.
 */
export function legendEntries(scene, theme) {
  const by = scene.colouring;
  const { markedValues } = scene.data.palette;
  /** @type {object[]} */
  const entries = [{ text: by ? `${scene.figure.colour}:` : "Colour: community" }];
  if (by?.measure) {
    entries.push(
      { text: formatted(by.measure.low) },
      { ramp: scene.colourRamp(theme) },
      { text: formatted(by.measure.high) },
    );
  } else if (by)
    entries.push(...by.values.slice(0, markedValues).map((text, code) => ({ text, ...scene.marker(code) })));
  const hasOthers = by && !by.measure && by.values.length > markedValues;
  const rest = [hasOthers && "other", by?.codes.includes(-1) && "unknown"].filter(Boolean);
  if (rest.length) entries.push({ text: rest.join(" or "), ...scene.marker(null) });
  const { size, widths } = scene.figure;
  if (size !== "Same for all") entries.push({ text: `Size: ${size === "Degree" ? "degree" : size}` });
  if (widths) entries.push({ text: `Width: ${scene.data.strengthTitle}` });
  const bands = scene.hasDiscs ? scene.bandCounts.outer : [];
  const some = bands.length > MOST_BANDS ? ` (the ${MOST_BANDS} widest of ${formatted(bands.length)})` : "";
  if (bands.length) entries.push({ text: `Band: up to ${scene.countEdges(bands[0].count)}${some}` });
  if (scene.placed.size) entries.push({ text: "placed by you", ...scene.marker(null), ringed: true });
  if (scene.confidence?.some((_, node) => scene.isUnsure(node)))
    entries.push({ text: "unsure", ...scene.marker(null), hollow: true });
  const caveats = scene.data.measures.filter(({ title, caveat }) => caveat && isUsed(scene, title));
  return [
    ...scene.hidden.statements.map((text) => ({ text })),
    ...entries,
    ...caveats.map(({ caveat }) => ({ text: caveat })),
  ];
}

/**
 * @param {CommunityScene} scene
 * @param {string} fact
 */
function isUsed({ figure }, fact) {
  return figure.size === fact || figure.filters.some(({ of, title }) => of === "fact" && title === fact);
}

/**
 * For a card or a tooltip.
 * @param {CommunityScene} scene
 * @param {any} thing A node, an edge, a community, a region, a band or a port.
 * @returns {{ title: string, rows: Row[] }}
 */
export function describeThing(scene, { node, community, region, between, port, edge }) {
  if (between) return { title: scene.titleOf(between), rows: [["Linked by", scene.countEdges(between.count)]] };
  if (region !== undefined) {
    const { names, sizes, inside } = scene.groups(true);
    /** @type {Row[]} */
    const rows = [
      ["Communities within", formatted(scene.regionMap.get(region)?.discs.length)],
      ["Nodes", formatted(sizes[region])],
      ["Edges inside", percent(inside[region])],
    ];
    return { title: names[region], rows };
  }
  if (edge !== undefined) {
    const { names, edges, strengths, strengthTitle } = scene.data;
    return {
      title: edges[edge].map((end) => names[end]).join(" – "),
      rows: [[strengthTitle, formatted(strengths[edge])]],
    };
  }
  const details = scene.facts;
  if (port !== undefined) {
    const { name, edges } = scene.viewState.outside[port];
    return { title: name, rows: [["Outside, linked by", counted(edges, "edge")]] };
  }
  if (node === undefined) return { title: scene.nameOf(community), rows: rowsOf(details?.communityFacts, community) };
  /** @type {Row[]} */
  const rows = [[COMMUNITY, scene.nameOf(scene.current.labels[node])]];
  if (scene.placed.has(node)) rows.push(["Placed", "by you"]);
  else if (scene.confidence?.[node] === null) rows.push(["Placed", "by following your placements"]);
  else if (scene.data.unsure !== null) {
    const share = scene.confidence ? percent(scene.confidence[node]) : "not computed yet";
    rows.push([CONFIDENCE, scene.isUnsure(node) ? `${share}, unsure` : share]);
  }
  rows.push(...rowsOf(details?.nodeFacts, node));
  for (const { title, codes, values } of scene.data.attributes) rows.push([title, values[codes[node]] ?? "unknown"]);
  return { title: scene.data.names[node], rows };
}
