// @ts-check
// What the lists show of a selected community, a selected node, or several nodes.

import { copyText, counted, el, formatted, hint } from "../dom.js";
import { askWhy } from "../network/cycle-list.js";
import { folded } from "../network/search.js";
import { carriersOf } from "./community-bands.js";
import { nodeRow, paged, shortRow } from "./community-rows.js";
import { communityTools, moveTools } from "./community-tools.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { Editor } from "./community-editor.js" */
/** @import { Between, Row, Selection } from "../types.d.ts" */

const MEMBERS = 150;
const [LISTED_EDGES, LISTED_CARRIERS] = [5, 20];

/** @param {Row[]} rows */
export function factList(rows) {
  return rows.flatMap(([what, value]) => [el("dt", {}, what), el("dd", {}, value)]);
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number} label
 * @returns {HTMLElement} Its `dl` is left for the facts, which may arrive later.
 */
export function communityCard(viewer, label) {
  const { scene, editor } = viewer;
  const size = scene.current.sizes[label];
  const links = scene.current.links[label].map(({ community, edges }) => {
    const select = scene.members[community].length ? () => viewer.select({ community }) : null;
    return shortRow(scene.colourOf(community), scene.nameOf(community), counted(edges, "edge"), select);
  });
  const isPart = scene.members[label].length < size;
  return el(
    "div",
    { class: "rn-card" },
    editor && [nameAndColour(editor, label), ...communityTools(editor, label)],
    el("dl"),
    memberList(viewer, scene.members[label]),
    isPart && hint(`The best connected of ${formatted(size)}. The downloads have all.`),
    el("h4", {}, links.length ? "Most linked to" : "No edge leaves it"),
    links,
  );
}

/**
 * @param {Editor} editor
 * @param {number} label
 */
function nameAndColour(editor, label) {
  const { scene } = editor;
  /** @type {HTMLInputElement} */
  const name = el("input", {
    type: "text",
    maxlength: scene.data.longestName,
    value: scene.nameOf(label),
    placeholder: "Empty brings our name back",
    "aria-label": "Name of the community",
    oninput: () => editor.rename(label, name.value.trim()),
    onchange: () => editor.endGesture(),
  });
  /** @type {HTMLInputElement} */
  const colour = el("input", {
    type: "color",
    value: scene.colourOf(label),
    title: "Its colour",
    "aria-label": "Colour of the community",
    oninput: () => editor.recolour(label, colour.value),
    onchange: () => editor.endGesture(),
  });
  return el("div", { class: "rn-toolbar" }, "Name", name, colour);
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number[]} members
 */
function memberList(viewer, members) {
  const { scene } = viewer;
  const { names } = scene.data;
  let matching = members;
  const list = el("div", { class: "rn-members" });
  /** @type {HTMLButtonElement} */
  const copy = el("button", { onclick: () => copyText(matching.map((node) => names[node]).join("\n"), copy) });
  const search = el("input", { type: "search", placeholder: "Search members", "aria-label": "Search the members" });
  search.oninput = () => {
    const wanted = folded(search.value);
    matching = wanted ? members.filter((node) => folded(names[node]).includes(wanted)) : members;
    copy.textContent = `Copy ${formatted(matching.length)}`;
    list.replaceChildren(matching.length ? chips(viewer, matching) : "No member has that name.");
  };
  search.oninput();
  return [el("div", { class: "rn-toolbar" }, search, copy), list];
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {string} title
 * @param {Selection | null} [next] What is selected once the card is closed.
 */
function titleBar(viewer, title, next = null) {
  const close = el("button", { class: "rn-link", onclick: () => viewer.select(next) }, "Close");
  return el("div", { class: "rn-spread" }, el("b", {}, title), close);
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number} node
 */
export function nodeCard(viewer, node) {
  const { scene } = viewer;
  const { edges, strengths, strengthTitle } = scene.data;
  const { title, rows } = scene.describe({ node });
  const strongest = [...scene.edgesAt[node]].sort((a, b) => strengths[b] - strengths[a]).slice(0, LISTED_EDGES);
  return [
    titleBar(viewer, title, viewer.list.tab === "Communities" ? { community: scene.current.labels[node] } : null),
    el("dl", {}, factList(viewer.editor ? rows.slice(0, 2) : rows)),
    ...(viewer.editor ? [...moveTools(viewer.editor, [node]), el("dl", {}, factList(rows.slice(2)))] : []),
    el("h4", {}, strongest.length ? `Strongest edges, by ${strengthTitle}` : "It has no edges"),
    ...strongest.map((edge) => {
      const [source, target] = edges[edge];
      const why = {
        class: "rn-link",
        title: "The cycles that walkers close on this edge",
        onclick: () => viewer.select({ edge }),
      };
      const row = nodeRow(viewer, source === node ? target : source, formatted(strengths[edge]));
      return el("div", { class: "rn-spread" }, row, viewer.editor && el("button", why, "Why?"));
    }),
  ];
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number[]} nodes
 * @param {string} [title]
 */
export function nodesCard(viewer, nodes, title = `${counted(nodes.length, "node")} selected`) {
  return [
    titleBar(viewer, title),
    el("div", { class: "rn-members" }, chips(viewer, nodes)),
    ...(viewer.editor ? moveTools(viewer.editor, nodes) : []),
  ];
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number} edge
 */
export function edgeCard(viewer, edge) {
  const { title, rows } = viewer.scene.describe({ edge });
  const why = viewer.editor && askWhy(viewer, edge);
  return [titleBar(viewer, title), el("dl", {}, factList(rows)), why ?? ""];
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {Between} between
 */
export function carriersCard(viewer, between) {
  const { scene } = viewer;
  const { total, nodes } = carriersOf(scene, between);
  const drawn = scene.data.note ? ", of those that are drawn" : "";
  return [
    titleBar(viewer, scene.titleOf(between)),
    el("h4", {}, `${scene.countEdges(total)}, carried by ${counted(nodes.length, "node")}${drawn}`),
    paged(nodes, LISTED_CARRIERS, ([node, count]) => nodeRow(viewer, node, scene.countEdges(count))),
  ];
}

/**
 * A button for each node. With Shift, a click adds the node to the selection.
 * @param {CommunitiesViewer} viewer
 * @param {number[]} nodes
 */
function chips(viewer, nodes) {
  const { scene } = viewer;
  return paged(nodes, MEMBERS, (node) => {
    const onclick = (/** @type {MouseEvent} */ event) => viewer.selectNodes([node], event.shiftKey);
    const kind = scene.placed.has(node) ? "rn-placed" : scene.isUnsure(node) && "rn-unsure";
    return el("button", { class: kind, title: scene.data.names[node], onclick }, scene.shortName(node));
  });
}
