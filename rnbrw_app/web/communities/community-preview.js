// @ts-check
// How a level will look after an edit, near enough to show until the server's answer replaces it.

/** @import { Disc, LevelData, Positions } from "../types.d.ts" */

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * @param {LevelData} level
 * @param {number[]} nodes
 * @param {number | null} to With null, they make a new community.
 * @returns {LevelData}
 */
export function withMove(level, nodes, to) {
  const [labels, sizes, label] = [[...level.labels], [...level.sizes], to ?? level.names.length];
  const moving = nodes.filter((node) => labels[node] !== label);
  const target = level.discs.find((disc) => disc.label === label) ?? newDisc(level, nodes, label);
  const positions = { ...level.positions, x: [...level.positions.x], y: [...level.positions.y] };
  for (const [rank, node] of moving.entries()) {
    sizes[labels[node]]--;
    sizes[label] = (sizes[label] ?? 0) + 1;
    labels[node] = label;
    const reach = 0.9 * target.radius * Math.sqrt(1 - rank / moving.length);
    positions.x[node] = target.x + reach * Math.cos(GOLDEN_ANGLE * rank);
    positions.y[node] = target.y + reach * Math.sin(GOLDEN_ANGLE * rank);
  }
  const drawn = new Set(labels);
  const discs = [...level.discs, ...(to === null ? [target] : [])].filter((disc) => drawn.has(disc.label));
  const moved = { ...level, labels, sizes, positions, discs, count: level.count + discs.length - level.discs.length };
  if (to !== null) return moved;
  const added = { names: "New community", colours: "#8a929e", inside: null, links: [] };
  const longer = Object.entries(added).map(([key, value]) => [key, [...level[/** @type {"names"} */ (key)], value]]);
  const { broad } = level;
  const parents = broad && [...broad.parents, broad.parents[level.labels[nodes[0]]]];
  return { ...moved, broad: parents && { ...broad, parents }, ...Object.fromEntries(longer) };
}

/**
 * By the first of the finer levels that divides these members. The server may find better parts.
 * @param {LevelData} level
 * @param {number[]} members
 * @param {LevelData[]} finer
 */
export function withSplit(level, members, finer) {
  const labels = finer.find((each) => members.some((node) => each.labels[node] !== each.labels[members[0]]))?.labels;
  const [, ...smaller] = [...new Set(members.map((node) => labels?.[node] ?? 0))].sort((a, b) => a - b);
  const partOf = (/** @type {number} */ label) => members.filter((node) => labels?.[node] === label);
  return smaller.reduce((split, label) => withMove(split, partOf(label), null), level);
}

/**
 * On the rim of the disc that the first node leaves.
 * @param {LevelData} level
 * @param {number[]} nodes
 * @param {number} label
 * @returns {Disc}
 */
function newDisc(level, nodes, label) {
  const old = level.discs.find((disc) => disc.label === level.labels[nodes[0]]) ?? level.discs[0];
  const radius = old.radius * Math.sqrt((nodes.length + 1) / (level.sizes[old.label] + 1));
  const [x, y] = [Math.cos, Math.sin].map((part) => part(GOLDEN_ANGLE * label) * (old.radius + radius));
  return { ...old, label, radius, x: old.x + x, y: old.y + y, isAside: false };
}

/**
 * @param {Positions} positions
 * @param {number[]} nodes
 * @param {{ x: number, y: number }} by
 * @returns {Positions}
 */
export function shifted(positions, nodes, by) {
  const [x, y] = [[...positions.x], [...positions.y]];
  for (const node of nodes) [x[node], y[node]] = [x[node] + by.x, y[node] + by.y];
  return { ...positions, x, y };
}

/**
 * @param {LevelData} level
 * @param {number[]} nodes
 * @param {{ x: number, y: number }} by
 * @param {number} [label] The community, if these are all its nodes.
 * @returns {LevelData}
 */
export function withDrag(level, nodes, by, label) {
  const discs = level.discs.map((disc) =>
    disc.label === label ? { ...disc, x: disc.x + by.x, y: disc.y + by.y } : disc,
  );
  return { ...level, discs, positions: shifted(level.positions, nodes, by) };
}
