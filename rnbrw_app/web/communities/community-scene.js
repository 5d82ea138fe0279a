// @ts-check
// How the level on screen is drawn, and what a pointer finds and picks out in it.

import { DIMMED, mix } from "../network/scene.js";
import { bandShapes, carriersOf } from "./community-bands.js";
import { COMMUNITY, CONFIDENCE, ID, NAME, NO_LABEL } from "./community-choices.js";
import { edgeLines, edgeStrokes } from "./community-edges.js";
import { communityHeadings, nodesToName } from "./community-labels.js";
import { describeThing, legendEntries } from "./community-legend.js";
import { encloses } from "./community-regions.js";
import { LevelScene } from "./level-scene.js";

/** @import { Measure, Selection, Theme, Viewport } from "../types.d.ts" */

const STEPS = 12; // of a colour ramp
const AIMED_AT = 20_000; // edges, beyond which a pointer could not pick one
const ZOOMED_IN = 1.4; // from here on, the communities within the regions get names and bands

export class CommunityScene extends LevelScene {
  /** @type {ReturnType<typeof bandShapes>} As they were last drawn. */
  drawnBands = [];

  /** Discs have room for a name at their rims. In other layouts a name must look for room. */
  get keepsNodesClear() {
    return !this.hasDiscs;
  }

  get showsSingleEdges() {
    return Boolean(this.picked && !this.picked.isDragged);
  }

  /** @param {Viewport} view */
  isZoomedIn(view) {
    return view.scale >= ZOOMED_IN * this.fitScale(view.width, view.height);
  }

  /**
   * Of a community's disc and edges, which are grey while the nodes show something else.
   * @param {number} label
   * @param {boolean} [isBroad] Whether it is a region.
   */
  tintOf(label, isBroad = false) {
    return this.figure.colour === COMMUNITY ? this.groups(isBroad).colours[label] : this.data.palette.unknown;
  }

  /** @param {number} node What the picture writes beside it. */
  labelOf(node) {
    const { label } = this.figure;
    const column = this.data.attributes.find(({ title }) => title === label);
    if (label === NO_LABEL) return "";
    if (label === ID && this.data.ids) return this.data.ids[node];
    return column && label !== NAME ? (column.values[column.codes[node]] ?? "") : this.shortName(node);
  }

  /** @returns {{ codes: number[], values: string[], measure?: Measure } | undefined} Nothing for communities. */
  get colouring() {
    if (this.figure.colour !== CONFIDENCE)
      return this.data.attributes.find(({ title }) => title === this.figure.colour);
    return { codes: [], values: [], measure: { numbers: this.confidence ?? [], low: 0, high: 1 } };
  }

  /**
   * @param {unknown} _
   * @param {number} node
   */
  lookOf(_, node) {
    const { colouring: by, current } = this;
    let look = this.colours.indexOf(this.colourOf(current.labels[node]));
    if (by?.measure) {
      const { numbers, low, high } = by.measure;
      const value = numbers[node];
      look = value == null ? -1 : Math.round((STEPS * (value - low)) / (high - low || 1));
    } else if (by) look = by.codes[node] < this.data.palette.markedValues ? by.codes[node] : -1;
    return 4 * (look + 1) + 2 * Number(this.placed.has(node)) + Number(this.isUnsure(node));
  }

  /**
   * @param {unknown} _
   * @param {number} number From `lookOf`.
   * @param {Theme} theme
   */
  appearance(_, number, theme) {
    const [look, marks] = [(number >> 2) - 1, { hollow: Boolean(number & 1), ringed: Boolean(number & 2) }];
    if (look < 0) return { ...this.marker(null), size: 0.8, ...marks };
    const by = this.colouring;
    if (by && !by.measure) return { ...this.marker(look), ...marks };
    const colour = by ? mix(this.colourRamp(theme), look / STEPS) : this.colours[look];
    return { colour, shape: 0, size: 1, ...marks };
  }

  /** @param {Theme} theme Low confidence is what should stand out. */
  colourRamp(theme) {
    return this.figure.colour === CONFIDENCE ? [...this.ramp(theme)].reverse() : this.ramp(theme);
  }

  /**
   * @param {unknown} _
   * @param {Theme} theme
   * @param {number} scale
   */
  strokes(_, theme, scale) {
    return edgeStrokes(this, theme, scale);
  }

  /**
   * @param {number} edge
   * @param {number} scale
   */
  lines(edge, scale) {
    return edgeLines(this, edge, scale);
  }

  /**
   * @param {Theme} theme
   * @param {Viewport} view
   */
  bands(theme, view) {
    this.drawnBands = this.hasDiscs ? bandShapes(this, theme, view) : [];
    return this.drawnBands;
  }

  /** @param {Theme} theme */
  outlines(theme) {
    const regions = this.hasDiscs ? [...this.regionMap.values()].filter(({ outline }) => outline) : [];
    return regions.map(({ region, outline }) => {
      const isChosen = this.picked?.region === region;
      const lit = !this.showsSingleEdges || isChosen ? 1 : 3 * DIMMED;
      const alpha = (theme.dark ? 0.1 : 0.07) * lit;
      return { outline, colour: this.tintOf(region, true), alpha, rimAlpha: isChosen ? 1 : 0.5 * lit };
    });
  }

  /** @param {Theme} theme */
  regions(theme) {
    const ports = this.ports.map((port) => ({ ...port, alpha: 0.8, rimAlpha: 1 }));
    const discs = (this.hasDiscs ? this.current.discs : []).map(({ label, x, y, radius }) => {
      const isChosen = this.picked?.community === label;
      const lit = !this.picked || isChosen ? 1 : 3 * DIMMED;
      const alpha = (theme.dark ? 0.14 : 0.09) * lit;
      return { x, y, radius, colour: this.tintOf(label), alpha, rimAlpha: isChosen ? 1 : 0.45 * lit };
    });
    return [...discs, ...ports];
  }

  /** @param {Viewport} view */
  headings(view) {
    return communityHeadings(this, view);
  }

  /**
   * @param {Viewport} view
   * @param {(node: number) => boolean} inView
   */
  namedNodes(view, inView) {
    return nodesToName(this, view, inView);
  }

  /**
   * @param {{ x: number, y: number }} point
   * @param {number} scale
   * @returns {any} A `Selection`, or null.
   */
  at(point, scale) {
    const port = this.ports.findIndex((place) => holds(place, point));
    if (port >= 0) return { port };
    const [disc] = this.discsAt(point);
    // Nodes too small to aim at leave the click to their community.
    const node = (!disc || this.radius(scale) > 2.6) && this.nodeAt(point, scale);
    if (node || !this.hasDiscs) return node || this.litEdgeAt(point, scale);
    const region = [...this.regionMap.values()].find(({ outline }) => outline && encloses(outline, point));
    const isTooSmall = disc && region && this.isFolded && disc.radius * scale < 12;
    const band = this.drawnBands.findLast(({ outline }) => encloses(outline, point))?.band;
    return (
      this.litEdgeAt(point, scale) ??
      (disc && !isTooSmall ? { community: disc.label } : null) ??
      (band && !(region && band.isBroad) ? { between: band } : null) ??
      (region ? { region: region.region } : null)
    );
  }

  /**
   * Among discs, only an edge of the selection takes a click.
   * @param {{ x: number, y: number }} point
   * @param {number} scale
   */
  litEdgeAt(point, scale) {
    const all = this.hasDiscs || this.data.edges.length > AIMED_AT ? [] : this.data.edges.keys();
    const edges = [...(this.picked?.edges ?? all)].slice(0, AIMED_AT).filter((edge) => this.isShown(edge));
    return this.edgeAt(point, scale, edges, 3);
  }

  /** @param {{ x: number, y: number }} point */
  discsAt(point) {
    return this.hasDiscs ? this.current.discs.filter((disc) => holds(disc, point)) : [];
  }

  /** @param {Selection | null} thing */
  pick(thing) {
    if (thing?.port !== undefined) {
      this.picked = { nodes: new Set(this.viewState.outside[thing.port].nodes), edges: new Set(), port: thing.port };
    } else if (thing?.between) {
      const { nodes, edges } = carriersOf(this, thing.between);
      this.picked = { nodes: new Set(nodes.map(([node]) => node)), edges: new Set(edges), between: thing.between };
    } else if (!thing || (thing.community ?? thing.region) === undefined) super.pick(thing);
    else {
      const { community, region } = thing;
      const nodes = [...this.x.keys()].filter(
        (node) => this.groupOf(node, region !== undefined) === (region ?? community),
      );
      const edges = new Set(nodes.flatMap((node) => this.edgesAt[node]));
      this.picked = { nodes: new Set(nodes), edges, community, region };
    }
    if (this.picked && thing?.node !== undefined) this.picked.community = this.current.labels[thing.node];
  }

  /**
   * @param {unknown} _
   * @param {Theme} theme
   */
  key(_, theme) {
    return legendEntries(this, theme);
  }

  /** @param {Selection} thing */
  describe(thing) {
    return describeThing(this, thing);
  }
}

/**
 * @param {{ x: number, y: number, radius: number }} disc
 * @param {{ x: number, y: number }} point
 */
function holds({ x, y, radius }, point) {
  return Math.hypot(x - point.x, y - point.y) < radius;
}
