// @ts-check
// A drawn graph. Each edit gives a new one, so that undo only has to keep the old.

/** @import { SketchData } from "../types.d.ts" */

export const [MAX_NODES, MAX_EDGES] = [60, 300];
/** Of the pad, in whole units with y down. */
export const [WIDTH, HEIGHT] = [150, 100];

/**
 * @param {number[]} point
 * @returns {[number, number]}
 */
export function onPad([x, y]) {
  return [Math.min(Math.max(Math.round(x), 0), WIDTH), Math.min(Math.max(Math.round(y), 0), HEIGHT)];
}

/**
 * The first of A to Z, AA, AB and so on that is free.
 * @param {string[]} names
 */
export function freeName(names) {
  /** @type {(number: number) => string} */
  const spelled = (number) =>
    (number < 26 ? "" : spelled(Math.floor(number / 26) - 1)) + String.fromCharCode(65 + (number % 26));
  let number = 0;
  while (names.includes(spelled(number))) number++;
  return spelled(number);
}

/**
 * @param {SketchData} sketch
 * @param {[number, number]} point
 * @returns {SketchData}
 */
export function withNode(sketch, point) {
  return { ...sketch, names: [...sketch.names, freeName(sketch.names)], points: [...sketch.points, point] };
}

/**
 * The same sketch, if the two are one node or are joined already.
 * @param {SketchData} sketch
 * @param {number} from
 * @param {number} to
 * @returns {SketchData}
 */
export function withEdge(sketch, from, to) {
  if (from === to || sketch.edges.some((ends) => ends.includes(from) && ends.includes(to))) return sketch;
  return { ...sketch, edges: [...sketch.edges, [Math.min(from, to), Math.max(from, to)]] };
}

/**
 * @param {SketchData} sketch
 * @param {{ node?: number, edge?: number }} thing
 * @returns {SketchData}
 */
export function without(sketch, { node, edge }) {
  if (node === undefined) return { ...sketch, edges: sketch.edges.filter((_, each) => each !== edge) };
  const after = (/** @type {number} */ end) => (end > node ? end - 1 : end);
  return {
    names: sketch.names.toSpliced(node, 1),
    points: sketch.points.toSpliced(node, 1),
    edges: sketch.edges.filter((ends) => !ends.includes(node)).map(([from, to]) => [after(from), after(to)]),
  };
}

/**
 * What tells an edge from all others, however the nodes are numbered.
 * @param {SketchData} sketch
 * @param {number} edge
 */
export function edgeKey({ names, edges }, edge) {
  return JSON.stringify(edges[edge].map((end) => names[end]).sort());
}

/**
 * The roomiest place on a few rings, for a node that is added without a pointer. The outer ring fills
 * first, and no three places on a ring lie on a line.
 * @param {SketchData} sketch
 */
export function freePoint({ points }) {
  const places = [1, 0.65, 0.3].flatMap((size) =>
    Array.from({ length: 36 }, (_, step) => {
      const angle = (Math.PI * step) / 18;
      const point = onPad([
        WIDTH * (0.5 + 0.4 * size * Math.sin(angle)),
        HEIGHT * (0.5 - 0.42 * size * Math.cos(angle)),
      ]);
      const room = Math.min(70, ...points.map(([x, y]) => Math.hypot(x - point[0], y - point[1])));
      return { point, merit: size === 1 && room > 20 ? 100 + room : room };
    }),
  );
  return places.reduce((best, place) => (place.merit > best.merit ? place : best)).point;
}
