// @ts-check
// What the figure's filters hide, and how the legend states them.

import { formatted } from "../dom.js";

/** @import { LevelScene } from "./level-scene.js" */
/** @import { Filter } from "../types.d.ts" */

/**
 * @param {LevelScene} scene
 * @returns {{ nodes: Uint8Array | null, edges: Uint8Array | null, statements: string[], waiting: string[] }}
 *   1 for each that is hidden; and the facts that a filter cannot do without and that have not arrived.
 */
export function applyFilters(scene) {
  const filters = scene.figure.filters.filter(
    ({ values, low, high }) => values.length || low !== null || high !== null,
  );
  const tests = filters.map((filter) => ({ filter, keeps: testOf(scene, filter) }));
  const waiting = tests.filter(({ filter, keeps }) => !keeps && filter.of === "fact").map(({ filter }) => filter.title);
  if (!tests.some(({ keeps }) => keeps)) return { nodes: null, edges: null, statements: [], waiting };

  const ends = scene.data.edges;
  const [nodes, edges] = [new Uint8Array(scene.data.names.length), new Uint8Array(ends.length)];
  const statements = [];
  for (const { filter, keeps } of tests) {
    if (!keeps) continue;
    const hidden = filter.of === "edge" ? edges : nodes;
    for (let item = 0; item < hidden.length; item++) if (!keeps(item)) hidden[item] = 1;
    statements.push(`Only ${statementOf(scene, filter)}.`);
  }
  for (let edge = 0; edge < ends.length; edge++) edges[edge] |= nodes[ends[edge][0]] | nodes[ends[edge][1]];
  const left = (/** @type {Uint8Array} */ hidden) =>
    `${formatted(hidden.length - hidden.reduce((a, b) => a + b, 0))} of ${formatted(hidden.length)}`;
  statements.push(`Shown: ${left(nodes)} nodes, ${left(edges)} edges.`);
  return { nodes, edges, statements, waiting };
}

/**
 * For each node or edge, if the filter is one of a range and its numbers are at hand.
 * @param {LevelScene} scene
 * @param {Pick<Filter, "of" | "title">} filter
 */
export function numbersOf(scene, { of, title }) {
  if (of === "edge") return scene.data.strengths;
  if (of === "fact") return scene.factValues(title);
  return scene.data.attributes.find((attribute) => attribute.title === title)?.measure?.numbers;
}

/**
 * @param {LevelScene} scene
 * @param {Filter} filter
 * @returns {((item: number) => boolean) | undefined} Nothing if this picture lacks what it filters by.
 */
function testOf(scene, filter) {
  const { title, values, low, high } = filter;
  if (values.length) {
    const attribute = scene.data.attributes.find((each) => each.title === title);
    const isKept = attribute?.values.map((value) => values.includes(value));
    return attribute && ((node) => isKept?.[attribute.codes[node]] === true);
  }
  const numbers = numbersOf(scene, filter);
  if (!numbers) return undefined;
  return (item) => {
    const value = numbers[item];
    return typeof value === "number" && value >= (low ?? -Infinity) && value <= (high ?? Infinity);
  };
}

/**
 * @param {LevelScene} scene
 * @param {Filter} filter
 */
function statementOf(scene, { of, title, values, low, high }) {
  const subject = of === "edge" ? `edges of ${scene.data.strengthTitle}` : title;
  if (values.length) return `${subject}: ${values.join(", ")}`;
  if (low !== null && high !== null) return `${subject} from ${low} to ${high}`;
  return low === null ? `${subject} up to ${high}` : `${subject} ${low} or more`;
}
