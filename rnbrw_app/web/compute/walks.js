// @ts-check
// Renewal non-backtracking walks on a small graph. rnbrw_core/walk/ is the reference that tests hold this to.

import { components, exitsOf, randomFrom, sum } from "./graph.js";
import { edgeOrbits, standardForm } from "./symmetry.js";

/** @import { Checkpoint, CyclesData, SmallGraph, Walk, Weights } from "../types.d.ts" */

export const WALKERS = 100_000;
const QUICK_STEPS = 1_000_000;
const LISTED_CYCLES = 100;

/**
 * @param {SmallGraph} graph
 * @param {number} seed
 * @returns {() => Walk} Sends out the next walker.
 */
export function walkerOn(graph, seed) {
  const [exits, random] = [exitsOf(graph), randomFrom(seed)];
  return () => {
    const [first, side] = [random(graph.edges.length), random(2)];
    const [nodes, edges] = [[graph.edges[first][side], graph.edges[first][1 - side]], [first]];
    for (let ways = exits[nodes[1]]; ways.length > 1; ) {
      // Draw from all ways but the last, which stands in for the way back.
      const drawn = ways[random(ways.length - 1)];
      const { node, edge } = drawn.edge === edges[edges.length - 1] ? ways[ways.length - 1] : drawn;
      const closed = nodes.includes(node);
      nodes.push(node);
      edges.push(edge);
      if (closed) return { nodes, edges, closed };
      ways = exits[node];
    }
    return { nodes, edges, closed: false };
  };
}

/**
 * Visit every walk that closes a cycle, with odds in proportion to its chance. False if there are too many.
 * @param {SmallGraph} graph
 * @param {(walk: Walk, odds: number) => void} visit
 */
function listWalks(graph, visit, mostSteps = QUICK_STEPS) {
  const [exits, isVisited] = [exitsOf(graph), graph.names.map(() => false)];
  /** @type {Walk} */
  const walk = { nodes: [], edges: [], closed: true };
  let steps = 0;
  /** @type {(node: number, cameBy: number, odds: number) => void} */
  const arrive = (node, cameBy, odds) => {
    walk.nodes.push(node);
    if (isVisited[node]) visit(walk, odds);
    else {
      isVisited[node] = true;
      for (const way of exits[node]) {
        if (way.edge === cameBy || ++steps > mostSteps) continue;
        walk.edges.push(way.edge);
        arrive(way.node, way.edge, cameBy < 0 ? odds : odds / (exits[node].length - 1));
        walk.edges.pop();
      }
      isVisited[node] = false;
    }
    walk.nodes.pop();
  };
  for (const node of exits.keys()) arrive(node, -1, 1);
  return steps <= mostSteps;
}

/**
 * @param {SmallGraph} graph
 * @param {(walk: Walk, odds: number) => void} visit
 */
function sampleWalks(graph, visit, walkers = WALKERS) {
  const next = walkerOn(graph, 0);
  for (let walker = 0; walker < walkers; walker++) {
    const walk = next();
    if (walk.closed) visit(walk, 1);
  }
}

/** Each edge's points, from walks that closed. */
class Tally {
  closed = 0;

  /**
   * @param {SmallGraph} graph
   * @param {string} credit "closing" gives the point to the last edge, and "cycle" shares it.
   */
  constructor(graph, credit) {
    this.points = graph.edges.map(() => 0);
    this.squares = graph.edges.map(() => 0);
    this.credit = credit;
  }

  /** @type {(walk: Walk, odds: number) => void} */
  add = ({ nodes, edges }, odds) => {
    const length = this.credit === "cycle" ? edges.length - nodes.indexOf(nodes[edges.length]) : 1;
    for (let step = edges.length - length; step < edges.length; step++) {
      this.points[edges[step]] += odds / length;
      this.squares[edges[step]] += odds / length ** 2;
    }
    this.closed += odds;
  };

  get shares() {
    return this.points.map((points) => points / (this.closed || 1));
  }

  /** Half the width of each share's 95% interval. */
  get reaches() {
    return this.shares.map(
      (x, edge) => 1.96 * Math.sqrt(Math.abs(this.squares[edge] / this.closed - x * x) / this.closed),
    );
  }
}

/**
 * Each edge's retracing probability: exact while every walk can be listed quickly, and else estimated.
 * @param {SmallGraph} graph
 * @returns {Weights}
 */
export function weigh(graph, credit = "closing") {
  return exactWeights(graph, credit) ?? estimate(graph, credit);
}

/**
 * @param {SmallGraph} graph
 * @param {string} credit
 * @returns {Weights | null} Null if listing the walks would take more steps.
 */
export function exactWeights(graph, credit, mostSteps = QUICK_STEPS) {
  const listed = new Tally(graph, credit);
  return listWalks(graph, listed.add, mostSteps) ? { values: listed.shares, error: 1e-9, isExact: true } : null;
}

/**
 * Edges that a symmetry joins share their tallies, so that chance cannot tell them apart.
 * @param {SmallGraph} graph It has a cycle.
 * @param {string} credit
 * @returns {Weights}
 */
export function estimate(graph, credit, walkers = WALKERS) {
  const [{ standard, rows }, sampled] = [standardForm(graph), new Tally(graph, credit)];
  sampleWalks(standard, sampled.add, walkers);
  const [{ shares }, orbits] = [sampled, edgeOrbits(standard)];
  const values = rows.map((row) => {
    const alike = shares.filter((_, other) => orbits[other] === orbits[row]);
    return sum(alike) / alike.length;
  });
  return { values, error: (4 / 1.96) * Math.max(...sampled.reaches), isExact: false };
}

/**
 * The edges that the error cannot tell from the heaviest. A difference has the errors of both its ends.
 * @param {Weights} weights
 */
export function heaviest({ values, error }) {
  const least = Math.max(...values) - Math.SQRT2 * error;
  return [...values.keys()].filter((edge) => values[edge] >= least);
}

/**
 * As a fraction, unless its denominator is so long that a decimal says more.
 * @param {Weights} weights
 * @param {number} edge
 */
export function shareText({ values, isExact }, edge, asDecimal = false) {
  const value = values[edge];
  if (!value) return "0";
  if (!isExact) return `≈${value.toFixed(3)}`;
  for (let below = 2; below < 10_000 && !asDecimal; below++) {
    const above = Math.round(value * below);
    if (Math.abs(above / below - value) < 1e-13) return `${above}/${below}`;
  }
  return value.toFixed(3);
}

/**
 * @param {Weights} weights
 * @param {number} edge
 */
export function fractionAndDecimal(weights, edge) {
  const text = shareText(weights, edge);
  return text.includes("/") ? `${text} (${shareText(weights, edge, true)})` : text;
}

/**
 * The tally of a run, at eight checkpoints for each power of ten, from 10 walkers on.
 * @param {SmallGraph} graph
 * @param {{ goal: number, seed: number, credit: string }} run
 * @returns {Checkpoint[]} Without those at which no walk had closed.
 */
export function recordRun(graph, { goal, seed, credit }) {
  const [next, tally] = [walkerOn(graph, seed), new Tally(graph, credit)];
  const checkpoints = [];
  for (let walkers = 1, rung = 8; walkers <= goal && graph.edges.length; walkers++) {
    const walk = next();
    if (walk.closed) tally.add(walk, 1);
    if (walkers < Math.round(10 ** (rung / 8))) continue;
    if (tally.closed) checkpoints.push({ walkers, shares: tally.shares, reaches: tally.reaches });
    rung++;
  }
  return checkpoints;
}

/**
 * The cycles that close on an edge, each from its first end round to the other, the commonest first.
 * @param {SmallGraph} graph
 * @param {number} edge
 * @returns {CyclesData}
 */
export function cyclesOn(graph, edge) {
  const [[from, to], parts] = [graph.edges[edge], components(graph, [edge])];
  /** @type {Map<string, { nodes: number[], odds: number }>} */
  const found = new Map();
  /** @type {(walk: Walk, odds: number) => void} */
  const count = (walk, odds) => {
    if (walk.edges.at(-1) !== edge) return;
    const nodes = walk.nodes.slice(walk.nodes.indexOf(walk.nodes[walk.edges.length]), -1);
    if (nodes[0] !== from) nodes.reverse();
    found.set(`${nodes}`, { nodes, odds: odds + (found.get(`${nodes}`)?.odds ?? 0) });
  };
  if (!listWalks(graph, count)) {
    found.clear();
    sampleWalks(graph, count);
  }
  const total = sum([...found.values()].map(({ odds }) => odds));
  const all = [...found.values()].map(({ nodes, odds }) => ({ nodes, length: nodes.length, share: odds / total }));
  const rest = all.sort((a, b) => b.share - a.share || a.length - b.length).splice(LISTED_CYCLES);
  let summary = `Walks that close on this edge make ${found.size} different cycles. Each has its share.`;
  if (found.size < 2) summary = found.size ? "Walks that close on this edge make 1 cycle." : "No walk closed on it.";
  if (parts[from] !== parts[to])
    summary = "This edge is a bridge. It lies on no cycle, so it closes none and weighs 0.";
  return { summary, cycles: all, others: { count: rest.length, share: sum(rest.map(({ share }) => share)) } };
}
