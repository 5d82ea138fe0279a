// @ts-check
// The scene of the Communities page: one of several levels, in a layout, under a colouring.
// Nodes come in order of degree, so the first members of a community are its leaders.

import { counted } from "../dom.js";
import { DIMMED, mix, Scene } from "../network/scene.js";
import { bandShapes, carriersOf, countBands } from "./community-bands.js";
import { COMMUNITY, CONFIDENCE, DISCS, ID, NAME, NO_LABEL } from "./community-choices.js";
import { edgeLines, edgeStrokes } from "./community-edges.js";
import { applyFilters } from "./community-filters.js";
import { communityHeadings, nodesToName } from "./community-labels.js";
import { describeThing, legendEntries } from "./community-legend.js";
import { encloses, regionsOf } from "./community-regions.js";

/** @import { CommunitiesData, ViewState, LevelData, LevelDetails, Measure, Positions } from "../types.d.ts" */
/** @import { Between, Groups, Region, Selection, Theme, Viewport } from "../types.d.ts" */

const STEPS = 12; // of a colour ramp
const AIMED_AT = 20_000; // edges, beyond which a pointer could not pick one
const ZOOMED_IN = 1.4; // from here on, the communities within the regions get names and bands
const [PORT_RADIUS, PORT_GAP] = [16, 150];

export class CommunityScene extends Scene {
  /** @type {Pick<ViewState, "levels" | "details" | "layouts" | "tables">} What has arrived of the present revision. */
  held = { levels: {}, details: {}, layouts: {}, tables: {} };
  /** @type {LevelDetails | null} */
  facts = null;
  /** @type {Positions | null} In a layout without discs. */
  free = null;
  /** @type {number[][]} */
  members = [];
  /** @type {Set<number>} */
  placed = new Set();
  /** @type {string[]} The distinct colours of the level on screen. */
  colours = [];
  /** @type {{ x: number, y: number, radius: number }[]} */
  middles = [];
  /** @type {{ x: number, y: number, radius: number }[]} Where the communities outside an open one stand. */
  ports = [];
  /** @type {{ node: number, port: number }[]} They are numbered on from the last edge. */
  portLinks = [];
  /** @type {number[]} */
  scales = [];
  /** @type {Map<number, Region>} */
  regionMap = new Map();
  /** @type {ReturnType<typeof countBands> | null} */
  counts = null;
  /** @type {ReturnType<typeof bandShapes>} As they were last drawn. */
  drawnBands = [];
  /** @type {ReturnType<typeof applyFilters>} */
  hidden = { nodes: null, edges: null, statements: [], waiting: [] };
  /** @type {string[]} Of the nodes' facts that have arrived, or can be asked for. */
  factTitles = [];
  // Scene.moveNodes sets these three.
  /** @type {number[]} */
  x = [];
  /** @type {number[]} */
  y = [];
  extent = [1, 1];

  /** @param {CommunitiesData} data */
  constructor(data) {
    super(data);
    /** @type {CommunitiesData} */
    this.data = data;
    this.viewState = data.viewState;
    this.figure = data.viewState.figure;
    /** The level that is wanted, and the one on screen. They differ until the first has arrived. */
    this.depth = this.shownDepth = data.viewState.depth;
    this.current = data.viewState.levels[this.depth];
    this.show(this.current);
    this.take(data.viewState);
  }

  get hasDiscs() {
    return !this.free;
  }

  /** Discs have room for a name at their rims. In other layouts a name must look for room. */
  get keepsNodesClear() {
    return !this.hasDiscs;
  }

  get isFolded() {
    return Boolean(this.current.broad?.isFolded);
  }

  get showsSingleEdges() {
    return Boolean(this.picked && !this.picked.isDragged);
  }

  /** @param {Viewport} view */
  isZoomedIn(view) {
    return view.scale >= ZOOMED_IN * this.fitScale(view.width, view.height);
  }

  /**
   * Keep what the server has sent, and show it.
   * @param {ViewState} viewState
   */
  take(viewState) {
    const old = viewState.revision === this.viewState.revision ? this.held : null;
    this.held = {
      levels: { ...viewState.levels, ...old?.levels },
      details: { ...viewState.details, ...old?.details },
      layouts: { ...viewState.layouts, ...old?.layouts },
      tables: { ...viewState.tables, ...old?.tables },
    };
    if (viewState.figure.layout !== this.figure.layout) this.free = null;
    Object.assign(this, {
      viewState,
      figure: viewState.figure,
      depth: viewState.depth,
      placed: new Set(viewState.placed),
    });
    this.showHeld();
  }

  // Show what is held of the level and the layout that are wanted. Whatever has not arrived stays as it is.
  showHeld() {
    const level = this.held.levels[this.depth];
    const free = this.figure.layout === DISCS ? null : (this.held.layouts[this.figure.layout] ?? this.free);
    if (level && level !== this.current) {
      // Labels may have changed, but what is known of the nodes can stay up for a moment.
      this.facts = this.facts && this.depth === this.shownDepth ? { ...this.facts, communityFacts: [] } : null;
    }
    if (level) this.shownDepth = this.depth;
    this.facts = this.held.details[this.shownDepth] ?? this.facts;
    if (free !== this.free || (level && level !== this.current)) this.show(level ?? this.current, free);
    const arrived = (this.facts?.nodeFacts ?? []).map(({ title }) => title);
    const [usual, measures] = [this.data.unsure === null ? [] : [CONFIDENCE], this.data.measures.map((x) => x.title)];
    const offered = measures.filter((title) => this.data.isEditable || arrived.includes(title));
    const others = [...usual, ...this.factTitles, ...arrived].filter((title) => !measures.includes(title));
    this.factTitles = [...new Set(others), ...offered];
    this.filter();
  }

  filter() {
    const before = this.hidden.edges;
    this.hidden = applyFilters(this);
    if (before || this.hidden.edges) this.counts = null;
  }

  /** @param {number} node */
  isNodeShown(node) {
    return !this.hidden.nodes?.[node];
  }

  /** @param {number} edge */
  isShown(edge) {
    return !this.hidden.edges?.[edge];
  }

  /** @param {string} title */
  factValues(title) {
    return title === CONFIDENCE ? this.confidence : this.facts?.nodeFacts.find((fact) => fact.title === title)?.values;
  }

  /**
   * @param {LevelData} level
   * @param {Positions | null} free
   */
  show(level, free = this.free) {
    this.current = level;
    this.free = free;
    this.members = level.names.map(() => []);
    for (const [node, label] of level.labels.entries()) this.members[label].push(node);
    this.colours = [...new Set(level.colours)];
    this.moveNodes(free ?? level.positions);
    this.regionMap = regionsOf(level);
    this.counts = null;
    this.middles = [];
    this.scales = [];
    const crowded = this.x.length > 500 ? 0.65 : 1; // other layouts keep no room for each node
    for (const { label, scale } of level.discs) this.scales[label] = free ? crowded : scale;
    this.placePorts();
  }

  // Down the right side and the left in turn.
  placePorts() {
    const { outside } = this.viewState;
    const [width, height] = this.extent;
    this.ports = outside.map((_, port) => {
      const rows = (outside.length + 1 - (port % 2)) >> 1;
      const y = height * (((port >> 1) + 0.5) / rows - 0.5);
      return { x: (port % 2 ? -1 : 1) * (width / 2 + PORT_GAP), y, radius: PORT_RADIUS };
    });
    this.portLinks = outside.flatMap(({ nodes }, port) => nodes.map((node) => ({ node, port })));
    if (outside.length) this.extent = [width + 3.6 * PORT_GAP, height];
  }

  /**
   * The community on screen that holds most of these nodes.
   * @param {number[]} nodes
   */
  largestMatch(nodes) {
    return this.communitiesOf(nodes)[0]?.community;
  }

  /**
   * The communities of some nodes, from the commonest down.
   * @param {number[]} nodes
   */
  communitiesOf(nodes) {
    /** @type {Map<number, number>} */
    const counts = new Map();
    for (const node of nodes) counts.set(this.current.labels[node], (counts.get(this.current.labels[node]) ?? 0) + 1);
    return [...counts].map(([community, edges]) => ({ community, edges })).sort((a, b) => b.edges - a.edges);
  }

  /**
   * The communities that some nodes have edges to, from the most linked down.
   * @param {number[]} nodes
   */
  linksOf(nodes) {
    const own = new Set(nodes);
    const ends = nodes.flatMap((node) =>
      this.edgesAt[node].flatMap((/** @type {number} */ edge) => this.data.edges[edge]),
    );
    return this.communitiesOf(ends.filter((end) => !own.has(end)));
  }

  /**
   * @param {boolean} isBroad
   * @returns {Groups} The regions, or else the communities.
   */
  groups(isBroad) {
    return (isBroad && this.current.broad) || this.current;
  }

  /**
   * @param {number} node
   * @param {boolean} isBroad
   */
  groupOf(node, isBroad) {
    const { labels, broad } = this.current;
    return isBroad && broad ? broad.parents[labels[node]] : labels[node];
  }

  /** @param {Between} between */
  titleOf({ ends: [from, to], isBroad, isOneWay }) {
    const { names } = this.groups(isBroad);
    return from === to ? `Inside ${names[from]}` : `${names[from]} ${isOneWay ? "→" : "–"} ${names[to]}`;
  }

  /** @param {number} count Of the graph's own edges, which are arcs if it is directed. */
  countEdges(count) {
    return counted(count, this.data.arrows ? "arc" : "edge");
  }

  /** @param {number} label */
  nameOf(label) {
    return this.current.names[label];
  }

  /** @param {number} label */
  colourOf(label) {
    return this.current.colours[label];
  }

  /**
   * Of a community's disc and edges, which are grey while the nodes show something else.
   * @param {number} label
   * @param {boolean} [isBroad] Whether it is a region.
   */
  tintOf(label, isBroad = false) {
    return this.figure.colour === COMMUNITY ? this.groups(isBroad).colours[label] : this.data.palette.unknown;
  }

  get confidence() {
    return this.facts?.confidence ?? null;
  }

  /** @param {number} node What the picture writes beside it. */
  labelOf(node) {
    const { label } = this.figure;
    const column = this.data.attributes.find(({ title }) => title === label);
    if (label === NO_LABEL) return "";
    if (label === ID && this.data.ids) return this.data.ids[node];
    return column && label !== NAME ? (column.values[column.codes[node]] ?? "") : this.shortName(node);
  }

  /** @param {number} node */
  isUnsure(node) {
    return (this.confidence?.[node] ?? 1) <= (this.data.unsure ?? 0) && !this.placed.has(node);
  }

  /** @param {number} node Scene's constructor calls this before there are any scales. */
  size(node) {
    return this.data.sizes[node] * (this.scales?.[this.current.labels[node]] ?? 1);
  }

  /** @param {number} node */
  shortName(node) {
    return this.data.shortNames?.[node] ?? this.data.names[node];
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

  get bandCounts() {
    this.counts ??= countBands(this);
    return this.counts;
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
    const { outside } = this.viewState;
    const ports = this.ports.map((place, port) => ({
      ...place,
      colour: outside[port].colour,
      alpha: 0.8,
      rimAlpha: 1,
    }));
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
