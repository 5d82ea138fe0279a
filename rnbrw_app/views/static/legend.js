// The key beneath a panel: a colour bar for weights, or a marker for each of the largest communities.

import { el, formatted, svg } from "./dom.js";
import { SHAPES, communityName } from "./scene.js";

const CHIPS = 12;

export function weightRange({ top, weights }) {
  return ["0", `${formatted(top)}${weights.some((weight) => weight > top) ? " or more" : ""}`];
}

export function legendOf(scene, panel, theme, select) {
  if (panel.labels) return communityChips(scene, panel, select);
  if (!panel.weighted || !scene.data.weights) return [];
  const [low, high] = weightRange(scene.data);
  const bar = el("span", { class: "rn-ramp" });
  bar.style.background = `linear-gradient(to right, ${scene.ramp(theme).join(", ")})`;
  return [el("span", {}, scene.data.weightName), el("span", {}, low), bar, el("span", {}, high)];
}

function communityChips(scene, panel, select) {
  const members = panel.styles.map(() => []);
  panel.labels.forEach((label, node) => members[label]?.push(node));
  const largest = [...members.keys()].sort((a, b) => members[b].length - members[a].length);
  const named = panel.communityNames && members.length <= 3;
  const chips = largest.slice(0, CHIPS).map((label) => {
    const { colour, shape } = scene.marker(panel.styles[label]);
    const name = communityName(panel, label);
    const title = `${panel.title}, ${name}`;
    const icon = svg("svg", { viewBox: "-1.5 -1.5 3 3" }, svg("path", { d: SHAPES[shape], fill: colour }));
    const onclick = () => select({ nodes: members[label], title });
    return el("button", { class: "rn-chip", title, "aria-label": title, onclick }, icon, named && name);
  });
  return [...chips, members.length > CHIPS ? el("span", {}, `+${formatted(members.length - CHIPS)}`) : ""];
}
