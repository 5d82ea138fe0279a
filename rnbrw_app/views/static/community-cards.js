// @ts-check
// What the lists show of a selected community, and of a selected node.

import { counted, el, formatted } from "./dom.js";
import { markerIcon } from "./legend.js";
import { folded } from "./search.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { Row } from "./types.d.ts" */

const MEMBERS = 150;
const TIES = 5;

/** @param {Row[]} rows */
export function factList(rows) {
  return rows.flatMap(([what, value]) => [el("dt", {}, what), el("dd", {}, value)]);
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number} label
 * @param {() => void} onrename
 * @returns {HTMLElement} Its `dl` is left for the facts, which may arrive later.
 */
export function communityCard(viewer, label, onrename) {
  const { scene } = viewer;
  const size = scene.current.sizes[label];
  /** @type {HTMLInputElement} */
  const name = el("input", {
    type: "text",
    maxlength: scene.data.longestName,
    value: scene.nameOf(label),
    placeholder: scene.current.names[label],
    "aria-label": "Name of the community",
    oninput: () => {
      viewer.rename(label, name.value.trim());
      onrename();
    },
    onchange: () => viewer.link.flush(),
  });
  const ties = scene.current.ties[label].map(({ community, edges }) => {
    const select = scene.members[community].length ? () => viewer.select({ community }) : null;
    return shortRow(scene.colourOf(community), scene.nameOf(community), counted(edges, "edge"), select);
  });
  const isPart = scene.members[label].length < size;
  return el(
    "div",
    { class: "rn-card" },
    el("label", { class: "rn-toolbar" }, "Name", name),
    el("dl"),
    memberList(viewer, scene.members[label]),
    isPart && el("p", { class: "rn-hint" }, `The best connected of ${formatted(size)}. The downloads have all.`),
    el("h4", {}, ties.length ? "Most tied to" : "No edge leaves it"),
    ties,
  );
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number[]} members
 */
function memberList(viewer, members) {
  const { scene } = viewer;
  const { names } = scene.data;
  let matching = members;
  const chips = el("div", { class: "rn-members" });
  /** @type {HTMLButtonElement} */
  const copy = el("button", { onclick: () => copyText(matching.map((node) => names[node]).join("\n"), copy) });
  const search = el("input", { type: "search", placeholder: "Search members", "aria-label": "Search the members" });
  /** @param {number} node */
  const chip = (node) => {
    const attributes = {
      class: scene.isUnsure(node) && "rn-unsure",
      title: names[node],
      onclick: () => viewer.select({ node }),
    };
    return el("button", attributes, scene.shortName(node));
  };
  search.oninput = () => {
    const wanted = folded(search.value);
    matching = wanted ? members.filter((node) => folded(names[node]).includes(wanted)) : members;
    copy.textContent = `Copy ${formatted(matching.length)}`;
    chips.replaceChildren(matching.length ? paged(matching, MEMBERS, chip) : "No member has that name.");
  };
  search.oninput();
  return [el("div", { class: "rn-toolbar" }, search, copy), chips];
}

/**
 * @param {CommunitiesViewer} viewer
 * @param {number} node
 */
export function nodeCard(viewer, node) {
  const { scene } = viewer;
  const { edges, strengths, strengthTitle } = scene.data;
  const { title, rows } = scene.describe({ node });
  const strongest = [...scene.edgesAt[node]].sort((a, b) => strengths[b] - strengths[a]).slice(0, TIES);
  const onclick = () =>
    viewer.select(viewer.list.tab === "Communities" ? { community: scene.current.labels[node] } : null);
  return [
    el("div", { class: "rn-spread" }, el("b", {}, title), el("button", { class: "rn-link", onclick }, "Close")),
    el("dl", {}, factList(rows)),
    el("h4", {}, strongest.length ? `Strongest ties, by ${strengthTitle}` : "It has no edges"),
    ...strongest.map((edge) => {
      const [source, target] = edges[edge];
      return nodeRow(viewer, source === node ? target : source, formatted(strengths[edge]));
    }),
  ];
}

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
function shortRow(colour, name, fact, onclick) {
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

/**
 * Browsers keep the clipboard from a page that came over plain HTTP, except by the old command.
 * @param {string} text
 * @param {HTMLElement} button
 */
async function copyText(text, button) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const area = Object.assign(el("textarea"), { value: text });
    button.after(area);
    area.select();
    document.execCommand("copy");
    area.remove();
    button.focus();
  }
  button.textContent = "Copied";
}
