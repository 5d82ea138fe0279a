// @ts-check
// What is on screen of the Communities page: one of the levels that the server has sent, in a layout, filtered.
// Nodes come in order of degree, so the first members of a community are its leaders.

import { counted } from "../dom.js";
import { Scene } from "../network/scene.js";
import { countBands } from "./community-bands.js";
import { CONFIDENCE, DISCS } from "./community-choices.js";
import { applyFilters } from "./community-filters.js";
import { regionsOf } from "./community-regions.js";

/** @import { CommunitiesData, ViewState, LevelData, LevelDetails, Positions } from "../types.d.ts" */
/** @import { Between, Groups, Port, Region } from "../types.d.ts" */

const [PORT_RADIUS, PORT_GAP] = [16, 150];

export class LevelScene extends Scene {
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
  /** @type {Port[]} */
  ports = [];
  /** @type {{ node: number, port: number }[]} They are numbered on from the last edge. */
  portLinks = [];
  /** @type {number[]} */
  scales = [];
  /** @type {Map<number, Region>} */
  regionMap = new Map();
  /** @type {ReturnType<typeof countBands> | null} */
  counts = null;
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

  get isFolded() {
    return Boolean(this.current.broad?.isFolded);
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

  get bandCounts() {
    this.counts ??= countBands(this);
    return this.counts;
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
    this.ports = outside.map((community, port) => {
      const rows = (outside.length + 1 - (port % 2)) >> 1;
      const y = height * (((port >> 1) + 0.5) / rows - 0.5);
      return { ...community, x: (port % 2 ? -1 : 1) * (width / 2 + PORT_GAP), y, radius: PORT_RADIUS };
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

  get confidence() {
    return this.facts?.confidence ?? null;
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
}
