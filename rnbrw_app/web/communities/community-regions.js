// @ts-check
// The broad communities of a level, as regions around the discs of the finer ones.

/** @import { Disc, LevelData, Point, Region } from "../types.d.ts" */

const CORNERS = 72;
const MARGIN = 0.05; // of a region's radius
const DIRECTIONS = Array.from({ length: CORNERS }, (_, corner) => {
  const angle = (2 * Math.PI * corner) / CORNERS;
  return { x: Math.cos(angle), y: Math.sin(angle) };
});

/**
 * From the largest down. A community that is alone in its region, or has none, is one without an outline.
 * @param {LevelData} level
 * @returns {Map<number, Region>}
 */
export function regionsOf({ discs, broad }) {
  /** @type {Map<number, Disc[]>} */
  const groups = new Map();
  for (const disc of discs) {
    const region = broad ? broad.parents[disc.label] : disc.label;
    groups.get(region)?.push(disc) ?? groups.set(region, [disc]);
  }
  const sorted = [...groups].sort(([a], [b]) => a - b);
  return new Map(sorted.map(([region, own]) => [region, { region, discs: own, ...shapeAround(own) }]));
}

/**
 * Like a rubber band around the discs, so that it follows one that is dragged.
 * @param {Disc[]} discs
 */
function shapeAround(discs) {
  if (discs.length === 1) return { x: discs[0].x, y: discs[0].y, radius: discs[0].radius, outline: null };
  const margin = MARGIN * Math.sqrt(discs.reduce((sum, { radius }) => sum + radius ** 2, 0));
  const outline = DIRECTIONS.map((way) => {
    const reach = (/** @type {Disc} */ disc) => disc.x * way.x + disc.y * way.y + disc.radius;
    const { x, y, radius } = discs.reduce((a, b) => (reach(b) > reach(a) ? b : a));
    return { x: x + (radius + margin) * way.x, y: y + (radius + margin) * way.y };
  });
  const [right, bottom, left, top] = [0, 1, 2, 3].map((quarter) => outline[(quarter * CORNERS) / 4]);
  return { x: (left.x + right.x) / 2, y: (top.y + bottom.y) / 2, radius: (bottom.y - top.y) / 2, outline };
}

/**
 * How far it is from a disc's or a region's middle to its rim.
 * @param {{ x: number, y: number, radius: number, outline?: Point[] | null }} shape
 * @param {Point} way Of length 1.
 */
export function reachOf({ x, y, radius, outline }, way) {
  const toSides = outline?.map((corner, side) => {
    const normal = DIRECTIONS[side];
    const slope = normal.x * way.x + normal.y * way.y;
    return slope > 0 ? ((corner.x - x) * normal.x + (corner.y - y) * normal.y) / slope : Infinity;
  });
  return toSides ? Math.min(...toSides) : radius;
}

/**
 * By the number of the loop's sides that a ray from the point crosses.
 * @param {Point[]} loop
 * @param {Point} point
 */
export function encloses(loop, { x, y }) {
  let isInside = false;
  for (const [place, a] of loop.entries()) {
    const b = loop[(place + 1) % loop.length];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) isInside = !isInside;
  }
  return isInside;
}
