// @ts-check
// Which communities and nodes of a community scene are named in the picture, and where.

/** @import { CommunityScene } from "./community-scene.js" */
/** @import { Disc, Region, Viewport } from "../types.d.ts" */

const ALWAYS_LABELLED = 5; // other communities need a disc that is wide enough for their name
const LETTER_WIDTH = 6.5;
const [ALL_NAMED, MOST_HEADINGS] = [260, 60];

/** @typedef {{ label: number, isBroad: boolean, discs: Disc[], place: Disc | Region }} Nameable */

/**
 * @param {CommunityScene} scene
 * @param {Viewport} view
 */
export function communityHeadings(scene, view) {
  /** @type {object[]} */
  const found = [];
  const { wanted, always } = toName(scene, view);
  const isOpened = scene.isFolded && scene.isZoomedIn(view);
  for (const [rank, { label, isBroad, discs, place: own }] of wanted.entries()) {
    if (found.length === MOST_HEADINGS || (!scene.hasDiscs && rank > 11 * view.scale ** 2 + 7)) break;
    const [text, members] = [scene.groups(isBroad).names[label], scene.members[discs[0].label]];
    const hasRoom =
      (rank < 12 || isOpened ? 4.4 : 3) * own.radius * view.scale >= LETTER_WIDTH * Math.min(text.length + 3, 26);
    const isLone = !isBroad && members.length < 2 && !scene.placed.has(members[0]);
    if (rank >= always && (!(hasRoom || rank < ALWAYS_LABELLED) || isLone)) continue;
    const place = scene.hasDiscs ? own : middleOf(scene, label, discs);
    const [x, y, reach] = [view.x(place.x), view.y(place.y), place.radius * view.scale];
    const inset = reach > 30 && members.length > 60 && !isBroad ? 11 : 0; // so that it cannot seem the neighbour's
    const isLarge = isOpened ? isBroad : rank < ALWAYS_LABELLED;
    const style = { size: isLarge ? 13 : 11.5, colour: scene.tintOf(label, isBroad) };
    const thing = isBroad ? { region: label } : { community: label };
    if (view.holds(x, y, 0.5 * reach)) found.push({ text, x, y, reach: reach - inset, ...style, thing });
  }
  const ports = scene.ports.map(({ name, colour, x, y, radius }, port) => {
    const place = { x: view.x(x), y: view.y(y), reach: radius * view.scale + 4 };
    return { text: name, ...place, size: 11.5, colour, thing: { port } };
  });
  return [...found, ...ports];
}

/**
 * The most important first. So many of them as `always` says get a name even where there is no room.
 * @param {CommunityScene} scene
 * @param {Viewport} view
 * @returns {{ wanted: Nameable[], always: number }}
 */
function toName(scene, view) {
  const { discs, links } = scene.current;
  /** @type {(disc: Disc) => Nameable} */
  const ofDisc = (disc) => ({ label: disc.label, isBroad: false, discs: [disc], place: disc });
  /** @type {(region: Region) => Nameable} */
  const ofRegion = (place) =>
    place.outline ? { label: place.region, isBroad: true, discs: place.discs, place } : ofDisc(place.discs[0]);
  /** @type {(labels: number[], isBroad?: boolean) => Nameable[]} */
  const chosen = (labels, isBroad) =>
    [...new Set(labels)].flatMap((label) => {
      const region = scene.regionMap.get(label);
      return isBroad ? (region ? [ofRegion(region)] : []) : discs.filter((disc) => disc.label === label).map(ofDisc);
    });

  const { community, region, between } = (scene.showsSingleEdges && scene.picked) || {};
  if (between) return { wanted: chosen(between.ends, between.isBroad), always: 2 };
  if (community !== undefined) {
    const wanted = chosen([community, ...links[community].map((link) => link.community)]);
    return { wanted, always: wanted.length };
  }
  if (!scene.isFolded) return { wanted: discs.map(ofDisc), always: 0 };
  const regions = [...scene.regionMap.values()].filter((each) => region === undefined || each.region === region);
  const opened = scene.isZoomedIn(view) || region !== undefined ? regions.filter(({ outline }) => outline) : [];
  const within = opened.flatMap((each) => each.discs).sort((a, b) => b.radius - a.radius);
  return { wanted: [...regions.map(ofRegion), ...within.map(ofDisc)], always: 0 };
}

/**
 * @param {CommunityScene} scene
 * @param {number} label
 * @param {Disc[]} discs A region has several.
 */
function middleOf(scene, label, discs) {
  const key = 2 * label + Number(discs.length > 1);
  if (!scene.middles[key]) {
    const members = discs.flatMap((disc) => scene.members[disc.label]);
    /** @param {number[]} axis */
    const median = (axis) => Float32Array.from(members, (node) => axis[node]).sort()[members.length >> 1];
    scene.middles[key] = { x: median(scene.x), y: median(scene.y), radius: 0 };
  }
  return scene.middles[key];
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
