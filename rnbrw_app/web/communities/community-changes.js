// @ts-check
// The two lists that only some views have: what newer data changed, and the edges out of an opened community.

import { counted, el, hint } from "../dom.js";
import { nodeRow, paged, shortRow } from "./community-rows.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { ChangedNode, Changes } from "../types.d.ts" */

const ROWS = 20;

/**
 * @param {CommunitiesViewer} viewer
 * @param {Changes} changes
 */
export function changeList(viewer, { summary, events, moved, joined, left }) {
  /** @param {ChangedNode} changed */
  const row = ({ name, node, before }) => {
    const origin = before === null ? "" : `from ${before}`;
    return node === null ? shortRow("none", name, origin, null) : nodeRow(viewer, node, origin);
  };
  /**
   * @param {string} title
   * @param {ChangedNode[]} nodes
   */
  const section = (title, nodes) => (nodes.length ? [el("h4", {}, title), paged(nodes, ROWS, row)] : []);
  const parts = [
    events.length ? paged(events, ROWS, (event) => el("p", {}, event)) : null,
    ...section("Moved", moved),
    ...section("Joined", joined),
    ...section("Left", left),
  ].filter(Boolean);
  return [el("div", { class: "rn-changes" }, parts.length ? parts : hint(summary))];
}

/** @param {CommunitiesViewer} viewer */
export function outsideList(viewer) {
  const { outside } = viewer.scene.viewState;
  const about = "The communities that this one is most linked to. Choose one to see whose edges lead there.";
  return [
    hint(outside.length ? about : "No edge leaves this community."),
    ...outside.map(({ name, colour, edges }, port) =>
      shortRow(colour, name, counted(edges, "edge"), () => viewer.select({ port })),
    ),
  ];
}
