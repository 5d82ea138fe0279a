// The key beneath a panel: a colour bar for weights, or a marker for each of the largest communities.

import { el, formatted, svg } from "../dom.js";
import { SHAPES, communityName } from "./scene.js";

const CHIPS = 12;

export function legendOf(scene, panel, theme, select) {
  if (panel.labels) return panel.isPartition ? communityChips(scene, panel, select) : [];
  return scene.key(panel, theme).map(keyEntry);
}

export function keyEntry({ text, ramp, ...marker }) {
  if (!ramp) return el("span", {}, marker.colour && markerIcon(marker), text);
  const bar = el("span", { class: "rn-ramp" });
  bar.style.background = `linear-gradient(to right, ${ramp.join(", ")})`;
  return bar;
}

export function markerIcon({ colour, shape = 0, hollow = false, ringed = false }) {
  const paint = hollow ? { fill: "none", stroke: colour, "stroke-width": 0.4 } : { fill: colour };
  if (ringed) Object.assign(paint, { stroke: "currentColor", "stroke-width": 0.45 });
  return svg("svg", { class: "rn-icon", viewBox: "-1.5 -1.5 3 3" }, svg("path", { d: SHAPES[shape], ...paint }));
}

function communityChips(scene, panel, select) {
  const members = panel.styles.map(() => []);
  panel.labels.forEach((label, node) => members[label]?.push(node));
  const largest = [...members.keys()].sort((a, b) => members[b].length - members[a].length);
  const named = panel.communityNames && members.length <= 3;
  const chips = largest.slice(0, CHIPS).map((label) => {
    const name = communityName(panel, label);
    const title = `${panel.title}, ${name}`;
    const icon = markerIcon(scene.marker(panel.styles[label]));
    const onclick = () => select({ nodes: members[label], title });
    return el("button", { class: "rn-chip", title, "aria-label": title, onclick }, icon, named && name);
  });
  return [...chips, members.length > CHIPS ? el("span", {}, `+${formatted(members.length - CHIPS)}`) : ""];
}
