// @ts-check
// A drawn graph. Each edit gives a new one, so that undo only has to keep the old.

/** @import { SketchData } from "../types.d.ts" */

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
 * The roomiest place on a grid, for a node that is added without a pointer.
 * @param {SketchData} sketch
 * @param {{ width: number, height: number }} pad
 * @returns {[number, number]}
 */
export function freePoint({ points }, { width, height }) {
  /** @type {[number, number][]} */
  const grid = [];
  for (let y = height - 12; y >= 10; y -= 13) for (let x = 15; x <= width - 15; x += 12) grid.push([x, y]);
  /** @param {number[]} point */
  const room = ([x, y]) =>
    Math.min(60, ...points.map(([a, b]) => Math.hypot(a - x, b - y))) - Math.hypot(x - width / 2, y - height / 2) / 3;
  return grid.reduce((best, point) => (room(point) > room(best) ? point : best));
}
