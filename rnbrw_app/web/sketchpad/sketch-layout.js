// @ts-check
// Places for the nodes of an address that gives none, so that distances on the pad follow those in the graph.

import { randomFrom, sum } from "../compute/graph.js";
import { HEIGHT, onPad, WIDTH } from "./sketch-model.js";

/** @import { SmallGraph } from "../types.d.ts" */

const [STARTS, ROUNDS, ANGLES] = [6, 60, 72];

/** @param {SmallGraph} graph */
function distances({ names, edges }) {
  const apart = names.map((_, a) => names.map((_, b) => (a === b ? 0 : Infinity)));
  for (const [a, b] of edges) apart[a][b] = apart[b][a] = 1;
  for (const [via, onward] of apart.entries())
    for (const row of apart) for (const b of row.keys()) row[b] = Math.min(row[b], row[via] + onward[b]);
  const beyond = 1 + Math.max(...apart.flat().filter(Number.isFinite));
  return apart.map((row) => row.map((steps) => Math.min(steps, beyond)));
}

/**
 * Stress majorisation: each node goes in turn to the mean of the places where the others would have it.
 * @param {number[][]} apart
 * @param {number} seed
 */
function relaxed(apart, seed) {
  const random = randomFrom(seed);
  const at = apart.map(() => [random(1e6) / 1e5, random(1e6) / 1e5]);
  let stress = 0;
  for (let round = 0; round < ROUNDS; round++) {
    stress = 0;
    for (const [node, row] of apart.entries()) {
      let [x, y, total] = [0, 0, 0];
      for (let other = 0; other < row.length; other++) {
        if (other === node) continue;
        const [dx, dy, weight] = [at[node][0] - at[other][0], at[node][1] - at[other][1], 1 / row[other] ** 2];
        const stretch = Math.sqrt(dx * dx + dy * dy) / row[other] || 1;
        x += weight * (at[other][0] + dx / stretch);
        y += weight * (at[other][1] + dy / stretch);
        total += weight;
        stress += (stretch - 1) ** 2;
      }
      if (total) at[node] = [x / total, y / total];
    }
  }
  return { at, stress };
}

/** @param {SmallGraph} graph */
export function laidOut(graph) {
  const apart = distances(graph);
  const [{ at }] = Array.from({ length: STARTS }, (_, seed) => relaxed(apart, seed)).sort(
    (a, b) => a.stress - b.stress,
  );
  const room = [WIDTH, HEIGHT].map((side) => side - (at.length < 12 ? 20 : 4));
  const turns = Array.from({ length: ANGLES }, (_, step) => {
    const [cos, sin] = [Math.cos((Math.PI * step) / ANGLES), Math.sin((Math.PI * step) / ANGLES)];
    const axes = [at.map(([x, y]) => x * cos - y * sin), at.map(([x, y]) => x * sin + y * cos)];
    const ends = axes.map((values) => [Math.min(...values), Math.max(...values)]);
    return { axes, ends, scales: ends.map(([low, high], axis) => room[axis] / (high - low || 1)) };
  });
  // The turn at which it can be drawn largest, and then stretched by up to a half.
  const [{ axes, ends, scales }] = turns.sort((a, b) => Math.min(...b.scales) - Math.min(...a.scales));
  const [across, down] = axes.map((values, axis) =>
    values.map((value) => (value - sum(ends[axis]) / 2) * Math.min(scales[axis], 1.5 * Math.min(...scales))),
  );
  return across.map((x, node) => onPad([WIDTH / 2 + x, HEIGHT / 2 + down[node]]));
}
