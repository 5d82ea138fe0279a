// @ts-check
// What all computing on a small graph shares. Nothing in this folder needs a page, so a worker can run it.

/** @import { SmallGraph } from "../types.d.ts" */

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * A whole number of 32 bits, every one of which depends on all those given.
 * @param {number} bits
 */
export function scrambled(bits) {
  const once = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/**
 * @param {number} seed
 * @returns {(count: number) => number} Draws a whole number below `count`.
 */
export function randomFrom(seed) {
  let state = scrambled(seed);
  return (count) => {
    state = (state + 0x9e3779b9) | 0;
    return Math.floor(((scrambled(state) >>> 0) / 2 ** 32) * count);
  };
}

/**
 * The ways out of each node.
 * @param {SmallGraph} graph
 */
export function exitsOf({ names, edges }) {
  /** @type {{ node: number, edge: number }[][]} */
  const exits = names.map(() => []);
  for (const [edge, [from, to]] of edges.entries()) {
    exits[from].push({ node: to, edge });
    exits[to].push({ node: from, edge });
  }
  return exits;
}

/**
 * A label for each node, which it shares with those that it can reach.
 * @param {SmallGraph} graph
 * @param {number[]} [cut] Edges that may not be crossed.
 */
export function components({ names, edges }, cut = []) {
  let labels = [...names.keys()];
  for (const [edge, [from, to]] of edges.entries())
    if (!cut.includes(edge)) labels = labels.map((label) => (label === labels[from] ? labels[to] : label));
  return labels;
}

/** @param {SmallGraph} graph */
export function hasCycle(graph) {
  return graph.edges.length > graph.names.length - new Set(components(graph)).size;
}

/**
 * @param {SmallGraph} graph
 * @param {number} edge
 */
export function edgeName({ names, edges }, edge) {
  return edges[edge].map((end) => names[end]).join("–");
}

/**
 * The first few, and how many more there are.
 * @param {SmallGraph} graph
 * @param {number[]} edges
 */
export function edgeNames(graph, edges, shown = 6) {
  const listed = edges.slice(0, shown).map((edge) => edgeName(graph, edge));
  return listed.join(", ") + (edges.length > shown ? ` and ${edges.length - shown} more` : "");
}
