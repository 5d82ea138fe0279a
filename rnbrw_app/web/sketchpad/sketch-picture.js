// @ts-check
// The sketchpad's picture, and its thumbnails. They draw what they are given, and change nothing.

import { el, svg } from "../dom.js";
import { along, namedNode, placed, segment } from "./sketch.js";

/** @import { PadData, SketchData } from "../types.d.ts" */

const TRENDS = { "-1": ["▼", ", down"], 0: ["", ""], 1: ["▲", ", up"] };
const SPOTS = [0.5, 0.38, 0.62, 0.28, 0.72];

/**
 * @typedef {object} Looks
 * @property {({ text: string, probability: number, trend: -1 | 0 | 1 } | null)[]} weights For each edge.
 * @property {(edge: number) => string} edgeKind More classes for an edge.
 * @property {(node: number) => string} nodeKind
 */

/**
 * @param {SketchData} sketch
 * @param {[number, number][]} at The nodes, in pixels.
 * @param {Looks} looks
 */
export function sketchParts({ names, edges }, at, { weights, edgeKind, nodeKind }) {
  const isCrowded = edges.length > 24 || names.length > 20;
  const [radius, size] = isCrowded ? [11, 11] : [17, 16];
  const most = Math.max(...weights.map((weight) => weight?.probability ?? 0)) || 1;
  const taken = at.map(([x, y]) => [x, y, radius]);
  const parts = edges.map(([from, to], edge) => {
    const [a, b, weight] = [at[from], at[to], weights[edge]];
    const [sign, trend] = TRENDS[weight?.trend ?? 0];
    const half = 0.28 * size * ((weight?.text.length ?? 0) + 1.5 * sign.length) + 6;
    /** @param {number[]} point */
    const room = ([x, y]) =>
      Math.min(
        0,
        ...taken.map(([u, v, reach]) => Math.max(Math.abs(u - x) - reach - half, Math.abs(v - y) - 1.5 * size)),
      );
    const [x, y] = SPOTS.map((share) => along(a, b, share)).reduce((best, point) =>
      room(point) > room(best) ? point : best,
    );
    taken.push([x, y, half]);
    const width = 1.5 + ((isCrowded ? 3.5 : 10) * (weight?.probability ?? 0.15 * most)) / most;
    const kind = `rn-stroke ${edgeKind(edge)}`;
    const spoken = `Edge ${names[from]}–${names[to]}${weight ? `: ${weight.text}${trend}` : ""}`;
    const box = svg("rect", { x: -half, y: -0.75 * size, width: 2 * half, height: 1.5 * size, rx: 0.75 * size });
    const text = svg(
      "text",
      { "font-size": size },
      weight?.text,
      sign && svg("tspan", { class: `rn-trend${weight?.trend}` }, sign),
    );
    const line = segment(a, b, "rn-line", { "stroke-width": width });
    const handle = { class: kind, "data-edge": edge, role: "button", tabindex: 0, "aria-label": spoken };
    return {
      line: svg("g", { class: kind, "data-edge": edge }, line, segment(a, b, "rn-reach")),
      label: svg(
        "g",
        handle,
        placed(
          [x, y],
          isCrowded ? "rn-label rn-bare" : "rn-label",
          ...(weight ? [!isCrowded && box, text] : [svg("circle", { r: 6 })]),
        ),
      ),
    };
  });
  const nodes = names.map((name, node) => {
    const handle = { "data-node": node, role: "button", tabindex: 0, "aria-label": `Node ${name}` };
    return svg("g", handle, namedNode(at[node], name, radius, nodeKind(node)));
  });
  return { lines: parts.map(({ line }) => line), labels: parts.map(({ label }) => label), nodes };
}

/**
 * An edge that a partition cuts is dashed.
 * @param {SketchData} sketch
 * @param {Required<PadData>["partitions"][number]} partition
 */
export function thumbnail({ edges, points }, { title, note, colours }) {
  const lines = edges.map(([from, to]) => {
    const isCut = colours[from] !== colours[to];
    return segment(points[from], points[to], isCut ? "rn-cut" : "", { stroke: isCut ? "currentColor" : colours[from] });
  });
  const dots = points.map(([cx, cy], node) =>
    svg("circle", { cx, cy, r: points.length > 20 ? 2.6 : 5, fill: colours[node] }),
  );
  const picture = svg("svg", { viewBox: "-4 -4 158 108", role: "img", "aria-label": `${title}: ${note}` }, lines, dots);
  return el(
    "figure",
    {},
    el("figcaption", {}, el("b", {}, title), " ", el("span", { class: "rn-hint" }, note)),
    picture,
  );
}
