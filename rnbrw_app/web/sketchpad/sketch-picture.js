// @ts-check
// The sketchpad's picture, and its thumbnails. They draw what they are given, and change nothing.

import { counted, el, svg } from "../dom.js";
import { along, namedNode, placed, segment } from "./sketch.js";

/** @import { SketchData } from "../types.d.ts" */

const TRENDS = { "-1": ["▼", ", down"], 0: ["", ""], 1: ["▲", ", up"] };
const [DOT, CROWDED_EDGES, CROWDED_NODES, NARROW_PIXELS] = [6, 24, 20, 480];
const HANGS = [0, -1, 1].flatMap((down) => [0, -1, 1].map((across) => [across, down]));
const SPOTS = [0.5, 0.38, 0.62, 0.28, 0.72, 0.44, 0.56, 0.2, 0.8];

/**
 * @typedef {object} Looks
 * @property {({ text: string, probability: number, trend: -1 | 0 | 1 } | null)[]} weights For each edge.
 * @property {(edge: number) => string} edgeKind More classes for an edge.
 * @property {(node: number) => string} nodeKind
 * @property {number} width Of the pad, in pixels.
 */

/**
 * A place on each edge for its label, which may hang to one side. The heaviest choose first, and a label
 * that would cover a node or another label shrinks to a dot, since half a fraction reads as another number.
 * @param {{ edges: number[][], at: [number, number][], radius: number, width: number }} drawing
 * @param {number} size Of the letters.
 * @param {Looks["weights"]} weights
 */
function placeLabels({ edges, at, radius, width }, size, weights) {
  const taken = at.map(([x, y]) => ({ x, y, half: radius, rise: radius }));
  /** @type {(edge: number, half: number, rise: number) => (typeof taken)[0] & { room: number }} */
  const roomiest = (edge, half, rise) => {
    let best = { x: 0, y: 0, half, rise, room: -Infinity };
    for (const [across, down] of edges.length > CROWDED_EDGES || half === DOT ? [[0, 0]] : HANGS)
      for (const share of SPOTS) {
        const on = along(at[edges[edge][0]], at[edges[edge][1]], share);
        const [x, y] = [on[0] + across * (half - DOT), on[1] + down * rise];
        const gaps = taken.map((box) =>
          Math.max(Math.abs(box.x - x) - box.half - half, Math.abs(box.y - y) - box.rise - rise),
        );
        const room = Math.min(0, x - half, width - x - half, ...gaps);
        if (room > best.room) best = { x, y, half, rise, room };
        if (room === 0) return best;
      }
    return best;
  };
  const spots = [];
  for (const edge of [...edges.keys()].sort(
    (a, b) => (weights[b]?.probability ?? 0) - (weights[a]?.probability ?? 0),
  )) {
    const letters = (weights[edge]?.text.length ?? 0) + (weights[edge]?.trend ? 1.5 : 0);
    const spot = roomiest(edge, 0.31 * size * letters + 5, 0.75 * size);
    const hasText = letters > 0 && spot.room === 0;
    spots[edge] = { ...(hasText ? spot : roomiest(edge, DOT, DOT)), hasText };
    taken.push(spots[edge]);
  }
  return spots;
}

/**
 * @param {SketchData} sketch
 * @param {[number, number][]} at The nodes, in pixels.
 * @param {Looks} looks
 */
export function sketchParts({ names, edges }, at, { weights, edgeKind, nodeKind, width }) {
  const [isCrowded, isNarrow] = [edges.length > CROWDED_EDGES || names.length > CROWDED_NODES, width < NARROW_PIXELS];
  const [radius, size] = isCrowded ? [isNarrow ? 8 : 11, 11] : isNarrow ? [12, 12] : [17, 16];
  const most = Math.max(...weights.map((weight) => weight?.probability ?? 0)) || 1;
  const spots = placeLabels({ edges, at, radius, width }, size, weights);
  const parts = edges.map(([from, to], edge) => {
    const [a, b, weight, { x, y, half, hasText }] = [at[from], at[to], weights[edge], spots[edge]];
    const [sign, trend] = TRENDS[weight?.trend ?? 0];
    const thickness = 1.5 + ((isCrowded ? 3.5 : isNarrow ? 6 : 10) * (weight?.probability ?? 0.15 * most)) / most;
    const kind = `rn-stroke ${edgeKind(edge)}`;
    const spoken = `Edge ${names[from]}–${names[to]}${weight ? `: ${weight.text}${trend}` : ""}`;
    const box = svg("rect", { x: -half, y: -0.75 * size, width: 2 * half, height: 1.5 * size, rx: 0.75 * size });
    const text = svg(
      "text",
      { "font-size": size },
      weight?.text,
      sign && svg("tspan", { class: `rn-trend${weight?.trend}` }, sign),
    );
    const line = segment(a, b, "rn-line", { "stroke-width": thickness });
    const handle = { class: kind, "data-edge": edge, role: "button", tabindex: 0, "aria-label": spoken };
    return {
      line: svg("g", { class: kind, "data-edge": edge }, line, segment(a, b, "rn-reach")),
      label: svg(
        "g",
        handle,
        placed(
          [x, y],
          isCrowded ? "rn-label rn-bare" : "rn-label",
          ...(hasText ? [!isCrowded && box, text] : [svg("circle", { r: isCrowded ? 2.5 : DOT })]),
        ),
      ),
    };
  });
  const nodes = names.map((name, node) => {
    const handle = { "data-node": node, role: "button", tabindex: 0, "aria-label": `Node ${name}` };
    return svg("g", handle, namedNode(at[node], name, radius, nodeKind(node)));
  });
  const hasDots = spots.some(({ hasText }, edge) => weights[edge] && !hasText);
  return { lines: parts.map(({ line }) => line), labels: parts.map(({ label }) => label), nodes, hasDots };
}

/**
 * An edge that a partition cuts is dashed.
 * @param {SketchData} sketch
 * @param {{ title: string, labels: number[] }} partition
 * @param {string[]} palette
 */
export function thumbnail({ edges, points }, { title, labels }, palette) {
  const colours = labels.map((label) => palette[label % palette.length]);
  const note = counted(new Set(edges.flat().map((node) => labels[node])).size, "group");
  const lines = edges.map(([from, to]) => {
    const isCut = labels[from] !== labels[to];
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
