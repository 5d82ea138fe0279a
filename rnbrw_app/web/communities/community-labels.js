// @ts-check
// Which communities and nodes of a community scene are named in the picture, and where.

/** @import { CommunityScene } from "./community-scene.js" */
/** @import { Viewport } from "../types.d.ts" */

const ALWAYS_LABELLED = 5; // other communities need a disc that is wide enough for their name
const LETTER_WIDTH = 6.5;
const ALL_NAMED = 260;

/**
 * @param {CommunityScene} scene
 * @param {Viewport} view
 */
export function communityHeadings(scene, view) {
  const chosen = scene.picked?.community;
  const isFocused = chosen !== undefined && !scene.picked?.isDragged;
  const linked = isFocused ? [chosen, ...scene.current.links[chosen].map((link) => link.community)] : null;
  /** @type {{ rank: number, [more: string]: unknown }[]} */
  const found = scene.ports.map(({ x, y, radius }, port) => {
    const { name, colour } = scene.viewState.outside[port];
    const place = { x: view.x(x), y: view.y(y), reach: radius * view.scale + 4 };
    return { text: name, ...place, rank: 99, size: 11.5, colour, thing: { port } };
  });
  for (const [order, disc] of scene.current.discs.entries()) {
    const { label } = disc;
    const [rank, text, size] = [
      linked ? linked.indexOf(label) : order,
      scene.nameOf(label),
      scene.members[label].length,
    ];
    const hasRoom = (rank < 12 ? 4.4 : 3) * disc.radius * view.scale >= LETTER_WIDTH * Math.min(text.length + 3, 26);
    if (rank < 0 || (!scene.hasDiscs && rank > 11 * view.scale ** 2 + 7)) continue;
    if (!linked && (!(hasRoom || rank < ALWAYS_LABELLED) || (size < 2 && !scene.placed.has(scene.members[label][0]))))
      continue;
    const place = scene.hasDiscs ? disc : middleOf(scene, label);
    const [x, y, reach] = [view.x(place.x), view.y(place.y), place.radius * view.scale];
    const inset = reach > 30 && size > 60 ? 11 : 0; // so that it cannot seem the neighbour's
    const style = { size: rank < ALWAYS_LABELLED ? 13.5 : 12, colour: scene.tintOf(label) };
    if (view.holds(x, y, 0.5 * reach))
      found.push({ text, x, y, reach: reach - inset, rank, ...style, thing: { community: label } });
  }
  return found.sort((a, b) => a.rank - b.rank).slice(0, 60);
}

/**
 * @param {CommunityScene} scene
 * @param {number} label
 */
function middleOf(scene, label) {
  const members = scene.members[label];
  /** @param {number[]} axis */
  const median = (axis) => Float32Array.from(members, (node) => axis[node]).sort()[members.length >> 1];
  scene.middles[label] ??= { x: median(scene.x), y: median(scene.y), radius: 0 };
  return scene.middles[label];
}

/**
 * In a crowd, only the nodes that are drawn large get a name.
 * @param {CommunityScene} scene
 * @param {Viewport} view
 * @param {(node: number) => boolean} inView
 */
export function nodesToName(scene, view, inView) {
  const { picked } = scene;
  const nodes = scene.byDegree.filter((node) => inView(node) && (!picked || picked.nodes.has(node)));
  const unit = scene.radius(view.scale);
  const isRoomy = nodes.length <= ALL_NAMED && unit > 2.5;
  const named = isRoomy ? nodes : nodes.filter((node) => unit * scene.size(node) >= 8).slice(0, 60);
  const centre = picked?.centre === undefined ? [] : [picked.centre].filter(inView);
  return [...new Set([...centre, ...(picked ? nodes.slice(0, 6) : []), ...named])].filter((node) =>
    scene.labelOf(node),
  );
}
