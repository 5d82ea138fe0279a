// What the lists show of a selected community, and of a selected node.

import { el, formatted } from "./dom.js";
import { markerIcon } from "./legend.js";
import { folded } from "./search.js";

const MEMBERS = 150;
const TIES = 5;

export function communityCard(viewer, label, onrename) {
  const { scene } = viewer;
  const { names } = scene.data;
  const [members, size] = [scene.members[label], scene.current.sizes[label]];
  const name = el("input", {
    type: "text",
    maxlength: scene.data.longestName,
    value: scene.nameOf(label),
    placeholder: scene.current.names[label],
    "aria-label": "Name of the community",
    oninput: () => (viewer.rename(label, name.value.trim()), onrename()),
    onchange: () => viewer.link.flush(),
  });

  let matching;
  const chips = el("div", { class: "rn-members" });
  const copy = el("button", { onclick: () => copyText(matching.map((node) => names[node]).join("\n"), copy) });
  const search = el("input", { type: "search", placeholder: "Search members", "aria-label": "Search the members" });
  const chip = (node) => {
    const attributes = { class: scene.isUnsure(node) && "rn-unsure", title: names[node], onclick: () => viewer.select({ node }) };
    return el("button", attributes, scene.shortName(node));
  };
  search.oninput = () => {
    const wanted = folded(search.value);
    matching = wanted ? members.filter((node) => folded(names[node]).includes(wanted)) : members;
    copy.textContent = `Copy ${formatted(matching.length)}`;
    chips.replaceChildren(matching.length ? paged(matching, MEMBERS, chip) : "No member has that name.");
  };
  search.oninput();

  const ties = scene.current.ties[label].map(([other, edges]) => {
    const select = scene.members[other].length ? () => viewer.select({ community: other }) : null;
    return shortRow(scene.colourOf(other), scene.nameOf(other), `${formatted(edges)} edge${edges > 1 ? "s" : ""}`, select);
  });
  return el(
    "div",
    { class: "rn-card" },
    el("label", { class: "rn-toolbar" }, "Name", name),
    el("div", { class: "rn-toolbar" }, search, copy),
    members.length < size && el("p", { class: "rn-hint" }, `The best connected of ${formatted(size)}. The downloads have all.`),
    chips,
    el("h4", {}, ties.length ? "Most tied to" : "No edge leaves it"),
    ties,
  );
}

export function nodeCard(viewer, node) {
  const { scene } = viewer;
  const { edges, strengths, strengthTitle } = scene.data;
  const { title, rows } = scene.describe({ node });
  const strongest = [...scene.edgesAt[node]].sort((a, b) => strengths[b] - strengths[a]).slice(0, TIES);
  const onclick = () => viewer.select(viewer.list.tab === "Communities" ? { community: scene.current.labels[node] } : null);
  return [
    el("div", { class: "rn-spread" }, el("b", {}, title), el("button", { class: "rn-link", onclick }, "Close")),
    el("dl", {}, rows.flatMap(([what, value]) => [el("dt", {}, what), el("dd", {}, value)])),
    el("h4", {}, strongest.length ? `Strongest ties, by ${strengthTitle}` : "It has no edges"),
    ...strongest.map((edge) => nodeRow(viewer, edges[edge].find((end) => end !== node), formatted(strengths[edge]))),
  ];
}

export function nodeRow(viewer, node, fact) {
  const { scene } = viewer;
  const label = scene.current.labels[node];
  const row = shortRow(scene.colourOf(label), scene.shortName(node), fact, () => viewer.select({ node }));
  row.children[1].append(" ", el("small", {}, scene.nameOf(label)));
  return row;
}

function shortRow(colour, name, fact, onclick) {
  const parts = [markerIcon({ colour }), el("span", { title: name }, name), el("span", { class: "rn-hint" }, fact)];
  return el("button", { class: "rn-row rn-short", disabled: !onclick, onclick }, parts);
}

// The first rows of a long list, and a button for more.
export function paged(items, size, make) {
  let shown = 0;
  const more = el("button", { class: "rn-link rn-more" });
  const list = el("div", {}, more);
  more.onclick = (event) => {
    const rows = items.slice(shown, (shown += event ? 5 * size : size)).map(make);
    more.before(...rows);
    more.textContent = `Show more (${formatted(items.length - shown)} left)`;
    more.hidden = shown >= items.length;
    if (event) (rows[0].querySelector("button") ?? rows[0]).focus({ preventScroll: true });
  };
  more.onclick();
  return list;
}

// Browsers keep the clipboard from a page that came over plain HTTP, except by the old command.
async function copyText(text, button) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const area = button.parentElement.appendChild(Object.assign(el("textarea"), { value: text }));
    area.select();
    document.execCommand("copy");
    area.remove();
    button.focus();
  }
  button.textContent = "Copied";
}
