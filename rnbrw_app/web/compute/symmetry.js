// @ts-check
// Random results must not depend on what the nodes are called, or tell apart edges that are alike.
// So they are drawn on the graph in a standard order, which colour refinement finds from its shape.
// On a few very regular graphs that can miss a symmetry, but it never claims a false one.

import { exitsOf, scrambled, sum } from "./graph.js";

/** @import { Ends, SmallGraph } from "../types.d.ts" */

/**
 * Set some nodes apart, and mix each node's colour with its neighbours' until no more can be told apart.
 * @param {ReturnType<typeof exitsOf>} exits
 * @param {number[]} start
 * @param {number[]} apart
 */
function refined(exits, start, apart) {
  let colours = start.map((colour, node) => scrambled(colour + (apart.includes(node) ? 2 : 1)));
  for (let kinds = 0; new Set(colours).size > kinds; ) {
    kinds = new Set(colours).size;
    const around = exits.map((ways) => ways.reduce((total, { node }) => total + scrambled(colours[node]), 0));
    colours = colours.map((colour, node) => scrambled(3 * colour + around[node]));
  }
  return colours;
}

/**
 * @param {SmallGraph} graph
 * @returns {(apart: number[]) => number[]} Each node's place in the standard order, with some set apart.
 */
function ordering(graph) {
  const [exits, blank] = [exitsOf(graph), graph.names.map(() => 0)];
  // The view from each node tells apart even nodes whose degrees are all alike.
  const start = blank.map((_, node) => sum(refined(exits, blank, [node])));
  return (apart) => {
    for (let colours = refined(exits, start, apart); ; ) {
      const sorted = colours.toSorted((a, b) => a - b);
      const shared = sorted.find((colour, place) => colour === sorted[place + 1]);
      if (shared === undefined) return colours.map((colour) => sorted.indexOf(colour));
      colours = refined(exits, colours, [colours.indexOf(shared)]);
    }
  };
}

/**
 * @param {SmallGraph} graph
 * @param {number[]} places
 */
function renumbered({ edges }, places) {
  const moved = edges.map(([a, b]) => [Math.min(places[a], places[b]), Math.max(places[a], places[b])]);
  const sorted = /** @type {Ends[]} */ (moved.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]));
  return { moved, sorted };
}

/**
 * The graph in the standard order, and where each of its nodes and edges stands in that.
 * @param {SmallGraph} graph
 */
export function standardForm(graph) {
  const places = ordering(graph)([]);
  const { moved, sorted } = renumbered(graph, places);
  const rows = moved.map((ends) => sorted.indexOf(/** @type {Ends} */ (ends)));
  return { standard: { names: places.map(String), edges: sorted }, places, rows };
}

/**
 * For each edge, the first that a symmetry of the graph maps it to.
 * @param {SmallGraph} graph
 */
export function edgeOrbits(graph) {
  const order = ordering(graph);
  const views = graph.edges.map((ends, edge) => {
    const { moved, sorted } = renumbered(graph, order(ends));
    return `${moved[edge]} in ${sorted}`;
  });
  return views.map((view) => views.indexOf(view));
}
