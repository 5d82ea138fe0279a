// @ts-check
// Louvain and CNM on a small graph. Both merge the groups of a matrix of modularity, whose entry for two
// groups is the share of the weight that lies between them, less the share that chance would put there.

import { randomFrom, sum } from "./graph.js";
import { standardForm } from "./symmetry.js";

/** @import { SmallGraph, Weights } from "../types.d.ts" */

/** Louvain is random. One unlucky run would pass for an effect of the weights, and few would miss a fair cut. */
export const LOUVAIN_RUNS = 100;
const FLOOR = 0.01; // of the mean weight, as in rnbrw_core
const LEAST_GAIN = 1e-12;

/**
 * @param {SmallGraph} graph
 * @param {Weights | null} weights
 */
export function modularityMatrix({ names, edges }, weights) {
  // Rounded, so that the order in which an exact value was added up cannot break a tie.
  const used = edges.map((_, edge) => Math.round(2 ** 30 * Math.max(weights?.values[edge] ?? 1, FLOOR / edges.length)));
  const [linked, total] = [names.map(() => names.map(() => 0)), 2 * sum(used)];
  for (const [edge, [a, b]] of edges.entries()) linked[a][b] = linked[b][a] = used[edge] / total;
  const strengths = linked.map(sum);
  return linked.map((row, a) => row.map((share, b) => share - strengths[a] * strengths[b]));
}

/**
 * @param {number[][]} matrix
 * @param {number[]} labels
 */
export function modularity(matrix, labels) {
  return sum(matrix.map((row, a) => sum(row.filter((_, b) => labels[a] === labels[b]))));
}

/**
 * The matrix of the communities, and each group's row in it.
 * @param {number[][]} matrix
 * @param {number[]} labels
 */
function merged(matrix, labels) {
  const kinds = [...new Set(labels)];
  const [rows, smaller] = [labels.map((label) => kinds.indexOf(label)), kinds.map(() => kinds.map(() => 0))];
  for (const [a, row] of rows.entries()) for (const [b, column] of rows.entries()) smaller[row][column] += matrix[a][b];
  return { smaller, rows };
}

/**
 * Apply a step to ever larger groups, until it merges none.
 * @param {number[][]} matrix
 * @param {(matrix: number[][]) => number[]} step Labels the groups.
 * @returns {number[]}
 */
function agglomerate(matrix, step) {
  const { smaller, rows } = merged(matrix, step(matrix));
  if (smaller.length === matrix.length) return rows;
  const labels = agglomerate(smaller, step);
  return rows.map((row) => labels[row]);
}

/**
 * Louvain's step: in a random order, each group moves to the community where it gains most, until none does.
 * @param {number[][]} matrix
 * @param {(count: number) => number} random
 */
function moveGroups(matrix, random) {
  /** @type {number[]} */
  const order = [];
  const labels = [...matrix.keys()];
  for (const group of labels) order.splice(random(group + 1), 0, group);
  for (let hasMoved = true; hasMoved; ) {
    hasMoved = false;
    for (const group of order) {
      const [gains, before] = [labels.map(() => 0), labels[group]];
      for (const other of order) if (other !== group) gains[labels[other]] += matrix[group][other];
      for (const other of order)
        if (gains[labels[other]] > gains[labels[group]] + LEAST_GAIN) labels[group] = labels[other];
      hasMoved ||= labels[group] !== before;
    }
  }
  return labels;
}

/**
 * CNM's step: the two groups that gain most are merged.
 * @param {number[][]} matrix
 */
function mergeBestPair(matrix) {
  let best = { gain: 0, a: 0, b: 0 };
  for (const [a, row] of matrix.entries())
    for (let b = 0; b < a; b++) if (row[b] > best.gain + LEAST_GAIN) best = { gain: row[b], a, b };
  return [...matrix.keys()].with(best.a, best.b);
}

/**
 * The labels that each run of a method gives, from the most modular to the least.
 * @param {SmallGraph} graph
 * @param {string} method "Louvain" or "CNM"
 * @param {Weights | null} weights
 */
export function detect(graph, method, weights, tries = LOUVAIN_RUNS) {
  const { standard, places, rows } = standardForm(graph);
  const reordered = weights && { ...weights, values: rows.map((_, row) => weights.values[rows.indexOf(row)]) };
  const [matrix, random] = [modularityMatrix(standard, reordered), randomFrom(0)];
  const runs = Array.from({ length: method === "CNM" ? 1 : tries }, () => {
    const labels = agglomerate(matrix, method === "CNM" ? mergeBestPair : (groups) => moveGroups(groups, random));
    return { labels: places.map((place) => labels[place]), modularity: modularity(matrix, labels) };
  });
  return runs.sort((a, b) => b.modularity - a.modularity);
}

/**
 * Renumber communities, so that each takes the number of the one in `reference` that it shares most with.
 * @param {number[]} labels
 * @param {number[]} reference
 */
function matched(labels, reference) {
  const pairs = labels.map((label, node) => {
    const shared = labels.filter((other, each) => other === label && reference[each] === reference[node]).length;
    return { label, match: reference[node], shared };
  });
  const numbers = new Map();
  for (const { label, match } of pairs.sort((a, b) => b.shared - a.shared))
    if (!numbers.has(label) && ![...numbers.values()].includes(match)) numbers.set(label, match);
  let free = Math.max(...reference);
  return labels.map((label) => numbers.get(label) ?? numbers.set(label, ++free).get(label));
}

/**
 * The best run of each method, without and with the weights.
 * @param {SmallGraph} graph
 * @param {Weights} weights
 */
export function fourPartitions(graph, weights) {
  const found = ["Louvain", "CNM"].flatMap((method) => [
    { title: method, labels: detect(graph, method, null)[0].labels },
    { title: `RNBRW + ${method}`, labels: detect(graph, method, weights)[0].labels },
  ]);
  const reference = found[1].labels.map((label) => [...new Set(found[1].labels)].indexOf(label));
  return found.map(({ title, labels }) => ({ title, labels: matched(labels, reference) }));
}
