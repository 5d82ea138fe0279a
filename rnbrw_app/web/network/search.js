// Finding nodes by name, whatever the case or the accents.

import { el } from "../dom.js";

const SUGGESTIONS = 20;

export function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

// While typing, only a whole name is picked. Enter settles for the first that contains the text.
export function nodeSearch(viewer) {
  const { scene } = viewer;
  const { names } = scene.data;
  let plainNames;
  const find = (settle) => {
    const wanted = folded(field.value);
    if (!wanted) return viewer.offerMatches?.([]), viewer.select(null);
    plainNames ??= names.map(folded);
    const matches = [...names.keys()].filter((node) => plainNames[node].includes(wanted));
    suggestions.replaceChildren(...matches.slice(0, SUGGESTIONS).map((i) => el("option", { value: names[i] })));
    const node =
      matches.find((i) => names[i] === field.value) ??
      matches.find((i) => plainNames[i] === wanted) ??
      (settle ? matches[0] : undefined);
    viewer.select(node === undefined ? null : { node });
    viewer.offerMatches?.(matches);
    if (!matches.length) viewer.tell("No node has that name");
    if (node !== undefined && viewer.camera.zoom > 1.01) viewer.lookAt({ x: scene.x[node], y: scene.y[node] });
  };
  const suggestions = el("datalist", { id: `rn-names-${Math.random().toString(36).slice(2)}` });
  const field = el("input", {
    type: "search",
    placeholder: "Find a node",
    "aria-label": "Find a node by name",
    list: suggestions.id,
    oninput: () => find(false),
    onkeydown: (event) => event.key === "Enter" && find(true),
  });
  return el("span", {}, field, suggestions);
}
