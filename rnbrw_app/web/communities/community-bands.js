// @ts-check
// The edges between two communities, or two regions: counted, drawn as one band, and listed by who carries them.

import { reachOf } from "./community-regions.js";

/** @import { CommunityScene } from "./community-scene.js" */
/** @import { LevelScene } from "./level-scene.js" */
/** @import { Band, Between, Disc, Region, Theme, Viewport } from "../types.d.ts" */

export const MOST_BANDS = 60;
const [WIDEST, ONE_EDGE] = [0.045, 0.004]; // as shares of the picture
const INK = 0.07; // the share of the picture that the bands cover together, at most
const THINNEST = 0.75; // in pixels

/**
 * Of the edges that the filters leave, from the widest down. Where the regions stand for their
 * communities, the `outer` bands join regions, and the `inner` ones the communities of one region.
 * @param {LevelScene} scene
 */
export function countBands(scene) {
  const { edges, arrows } = scene.data;
  const { labels, names, broad } = scene.current;
  const parents = broad?.isFolded ? broad.parents : null;
  const span = Math.max(names.length, broad?.names.length ?? 0);
  /** @type {Map<number, number>[]} */
  const [outer, inner] = [new Map(), new Map()];
  for (let edge = 0; edge < edges.length; edge++) {
    let a = labels[edges[edge][0]];
    let b = labels[edges[edge][1]];
    if (a === b || !scene.isShown(edge)) continue;
    const counts = parents && parents[a] === parents[b] ? inner : outer;
    if (parents && counts === outer) [a, b] = [parents[a], parents[b]];
    const key = Math.min(a, b) * span + Math.max(a, b);
    counts.set(key, (counts.get(key) ?? 0) + (arrows?.[edge] === 3 ? 2 : 1));
  }
  /** @type {(counts: Map<number, number>, isBroad: boolean) => Band[]} */
  const listed = (counts, isBroad) =>
    [...counts]
      .sort((a, b) => b[1] - a[1])
      .map(([key, count]) => ({ ends: [Math.floor(key / span), key % span], isBroad, count }));
  return { outer: listed(outer, Boolean(parents)), inner: listed(inner, false) };
}

/**
 * The widest bands, each from rim to rim.
 * @param {CommunityScene} scene
 * @param {Theme} theme
 * @param {Viewport} view
 */
export function bandShapes(scene, theme, view) {
  const { outer, inner } = scene.bandCounts;
  const discs = new Map(scene.current.discs.map((disc) => [disc.label, disc]));
  const placesOf = (/** @type {Band} */ { ends, isBroad }) =>
    /** @type {(Disc | Region)[]} */ (ends.map((end) => (isBroad ? scene.regionMap : discs).get(end)));
  const isInView = (/** @type {Band} */ band) =>
    placesOf(band).every(({ x, y, radius }) => view.holds(view.x(x), view.y(y), radius * view.scale));
  const bands = [outer, scene.isZoomedIn(view) ? inner.filter(isInView) : []].flatMap((x) => x.slice(0, MOST_BANDS));
  const lengthOf = (/** @type {Band} */ band) => {
    const [from, to] = placesOf(band);
    return Math.hypot(to.x - from.x, to.y - from.y) || 1;
  };
  const most = Math.max(outer[0]?.count ?? 1, inner[0]?.count ?? 1);
  const ink = outer.slice(0, MOST_BANDS).reduce((sum, band) => sum + band.count * lengthOf(band), 0);
  const [size, zoom] = [Math.max(...scene.extent), view.scale / scene.fitScale(view.width, view.height)];
  const unit = (size * Math.min(WIDEST / most, ONE_EDGE, (INK * size) / ink)) / Math.sqrt(zoom);
  const strength = (scene.showsSingleEdges ? 0.25 : 1) * (bands.length > 20 ? 0.6 : 1);
  return bands.map((band) => {
    const [[from, to], length] = [placesOf(band), lengthOf(band)];
    const way = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
    const half = Math.max(unit * band.count, THINNEST / view.scale) / 2;
    /** @type {(end: Disc | Region, forward: number, side: number) => { x: number, y: number }} */
    const corner = (end, forward, side) => {
      const reach = reachOf(end, { x: forward * way.x, y: forward * way.y });
      const along = forward * Math.sqrt(Math.max(reach ** 2 - half ** 2, 0));
      return { x: end.x + along * way.x - side * half * way.y, y: end.y + along * way.y + side * half * way.x };
    };
    const outline = [corner(from, 1, 1), corner(to, -1, 1), corner(to, -1, -1), corner(from, 1, -1)];
    return { outline, colour: theme.text, alpha: strength * (0.17 + (0.13 * band.count) / most), rimAlpha: 0, band };
  });
}

/**
 * The edges of a band or of a cell of the matrix, and each node at their ends with its number of them.
 * @param {LevelScene} scene
 * @param {Between} between
 */
export function carriersOf(scene, { ends: [from, to], isBroad, isOneWay }) {
  const { edges, arrows } = scene.data;
  const sideOf = (/** @type {number} */ node) => scene.groupOf(node, isBroad);
  /** @type {Map<number, number>} */
  const counts = new Map();
  /** @type {number[]} */
  const carried = [];
  let total = 0;
  for (const [edge, [u, v]] of edges.entries()) {
    const [a, b] = [sideOf(u), sideOf(v)];
    const fitting = Number(a === from && b === to) + 2 * Number(b === from && a === to);
    const arcs = arrows ? arrows[edge] & (isOneWay ? fitting : 3) : 1;
    if (!fitting || !arcs) continue;
    const count = arcs === 3 ? 2 : 1;
    carried.push(edge);
    total += count;
    for (const node of [u, v]) counts.set(node, (counts.get(node) ?? 0) + count);
  }
  return { edges: carried, total, nodes: [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]) };
}
