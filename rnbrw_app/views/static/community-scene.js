// @ts-check
// The scene of the Communities page: one of several levels, in a layout, under a colouring.
// Nodes come in order of degree, so the first members of a community are its leaders.

import { counted, formatted, percent } from "./dom.js";
import { DIMMED, mix, Scene } from "./scene.js";

/** @import { CommunitiesData, Edition, Fact, LevelData, LevelDetails, Measure, Positions } from "./types.d.ts" */
/** @import { Row, Selection, Theme, Viewport } from "./types.d.ts" */

export const COMMUNITY = "Community";
export const CONFIDENCE = "Confidence";
export const DISCS = "communities";
export const [NAME, ID, NO_LABEL] = ["Name", "Id", "None"];
const STEPS = 12; // of a colour ramp
const ALWAYS_LABELLED = 5; // other communities need a disc that is wide enough for their name
const LETTER_WIDTH = 6.5;
const ALL_NAMED = 260;
const AIMED_AT = 20_000; // edges, beyond which a pointer could not pick one
const WIDTHS = [0.5, 1, 1.8, 3, 4.6];
const [PORT_RADIUS, PORT_GAP] = [16, 150];

export class CommunityScene extends Scene {
  /** @type {Pick<Edition, "levels" | "details" | "layouts">} What has arrived of the present revision. */
  held = { levels: {}, details: {}, layouts: {} };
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
  portTies = [];
  /** @type {number[]} */
  scales = [];
  heaviest = 0;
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
    this.edition = data.edition;
    this.figure = data.edition.figure;
    /** The level that is wanted, and the one on screen. They differ until the first has arrived. */
    this.depth = this.shownDepth = data.edition.depth;
    this.current = data.edition.levels[this.depth];
    this.take(data.edition);
    this.show(this.current);
  }

  get hasDiscs() {
    return !this.free;
  }

  /**
   * Keep what the server has sent. Call `showHeld` afterwards.
   * @param {Edition} edition
   */
  take(edition) {
    const old = edition.revision === this.edition.revision ? this.held : null;
    this.held = {
      levels: { ...edition.levels, ...old?.levels },
      details: { ...edition.details, ...old?.details },
      layouts: { ...edition.layouts, ...old?.layouts },
    };
    if (edition.figure.layout !== this.figure.layout) this.free = null;
    Object.assign(this, { edition, figure: edition.figure, depth: edition.depth, placed: new Set(edition.placed) });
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
    this.middles = [];
    this.scales = [];
    const crowded = this.x.length > 500 ? 0.65 : 1; // other layouts keep no room for each node
    for (const { label, scale } of level.discs) this.scales[label] = free ? crowded : scale;
    this.placePorts();
  }

  // Down the right side and the left in turn.
  placePorts() {
    const { outside } = this.edition;
    const [width, height] = this.extent;
    this.ports = outside.map((_, port) => {
      const rows = (outside.length + 1 - (port % 2)) >> 1;
      const y = height * (((port >> 1) + 0.5) / rows - 0.5);
      return { x: (port % 2 ? -1 : 1) * (width / 2 + PORT_GAP), y, radius: PORT_RADIUS };
    });
    this.portTies = outside.flatMap(({ nodes }, port) => nodes.map((node) => ({ node, port })));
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
   * The communities that some nodes have edges to, from the most tied down.
   * @param {number[]} nodes
   */
  tiesOf(nodes) {
    const own = new Set(nodes);
    const ends = nodes.flatMap((node) =>
      this.edgesAt[node].flatMap((/** @type {number} */ edge) => this.data.edges[edge]),
    );
    return this.communitiesOf(ends.filter((end) => !own.has(end)));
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
   */
  tintOf(label) {
    return this.figure.colour === COMMUNITY ? this.colourOf(label) : this.data.palette.unknown;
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
   * @param {unknown} panel
   * @param {Theme} theme
   */
  dots(panel, theme) {
    this.by = this.colouring;
    return super.dots(panel, theme);
  }

  /**
   * @param {unknown} _
   * @param {number} node
   */
  lookOf(_, node) {
    const { by, current } = this;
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
    if (this.by && !this.by.measure) return { ...this.marker(look), ...marks };
    const colour = this.by ? mix(this.colourRamp(theme), look / STEPS) : this.colours[look];
    return { colour, shape: 0, size: 1, ...marks };
  }

  /** @param {Theme} theme Low confidence is what should stand out. */
  colourRamp(theme) {
    return this.figure.colour === CONFIDENCE ? [...this.ramp(theme)].reverse() : this.ramp(theme);
  }

  /**
   * The more edges share a place, the fainter each is, so that the nodes stay in front.
   * @param {unknown} _
   * @param {Theme} theme
   * @param {number} scale
   */
  strokes(_, theme, scale) {
    const { edges } = this.data;
    const { labels, discs } = this.current;
    const { picked } = this;
    /** @type {number[][]} */
    const [between, dimmed, ...inside] = [[], [], ...this.members.map(() => [])];
    for (const [edge, [u, v]] of edges.entries()) {
      if (picked && !picked.edges.has(edge)) dimmed.push(edge);
      else (labels[u] === labels[v] ? inside[labels[u]] : between).push(edge);
    }
    const zoom = (scale * Math.max(...this.extent)) / 650;
    const width = edges.length - dimmed.length < 600 ? 1 : 0.7;
    const most = picked?.centre === undefined ? 0.17 : 0.5;
    const faint = clamp((most * zoom) / Math.sqrt(1 + between.length / 120), 0.012, most);
    const within = discs.map(({ label, radius }) => ({
      colour: this.tintOf(label),
      width,
      alpha: clamp(((this.hasDiscs ? 0.55 : 1.5) * radius * scale) / inside[label].length, 0.02, 0.55),
      edges: inside[label],
    }));
    const lit = [{ colour: theme.text, width, alpha: faint, edges: between }, ...within];
    return [
      { colour: theme.text, width: 0.7, alpha: 0.03, edges: edges.length > 4000 ? [] : dimmed },
      ...this.ports.map((_, port) => this.portStroke(port)),
      ...(this.figure.widths ? lit.flatMap((batch) => this.byWidth(batch)) : lit),
      ...this.cycleStrokes(),
    ].filter((batch) => batch.edges.length);
  }

  /** @param {number} port */
  portStroke(port) {
    const { picked } = this;
    const isLit = (/** @type {number} */ node) =>
      !picked ||
      (picked.centre === undefined ? picked.nodes.has(node) && (picked.port ?? port) === port : picked.centre === node);
    const ties = [...this.portTies.entries()].filter(([, tie]) => tie.port === port && isLit(tie.node));
    const alpha = clamp((picked ? 1.6 : 0.8) / Math.sqrt(ties.length + 4), 0.03, 0.6);
    const edges = ties.map(([number]) => this.data.edges.length + number);
    return { colour: this.edition.outside[port].colour, width: 1, alpha, edges };
  }

  /**
   * The width grows with the root of the weight, up to that of the heaviest edge.
   * @template {{ width: number, alpha: number, edges: number[] }} Batch
   * @param {Batch} batch
   * @returns {Batch[]}
   */
  byWidth(batch) {
    const { strengths } = this.data;
    this.heaviest ||= strengths.reduce((a, b) => Math.max(a, b), 0) || 1;
    /** @type {number[][]} */
    const classes = WIDTHS.map(() => []);
    for (const edge of batch.edges) {
      const share = Math.sqrt(Math.max(strengths[edge], 0) / this.heaviest);
      classes[Math.min(Math.floor(share * WIDTHS.length), WIDTHS.length - 1)].push(edge);
    }
    const alphaOf = (/** @type {number} */ rank) => Math.min(batch.alpha * (1 + 0.5 * rank), 0.7);
    return classes.map((edges, rank) => ({ ...batch, width: batch.width * WIDTHS[rank], alpha: alphaOf(rank), edges }));
  }

  /**
   * With an arrowhead at the rim of each node that an arc reaches, once nodes are large enough.
   * @param {number} edge
   * @param {number} scale
   */
  lines(edge, scale) {
    const { x, y, data } = this;
    if (edge >= data.edges.length) {
      const { node, port } = this.portTies[edge - data.edges.length];
      return [[x[node], y[node], this.ports[port].x, this.ports[port].y]];
    }
    const [u, v] = data.edges[edge];
    const lines = [[x[u], y[u], x[v], y[v]]];
    const arrows = this.figure.arrows && data.arrows && this.radius(scale) > 2 ? data.arrows[edge] : 0;
    for (const [from, to] of [...(arrows & 1 ? [[u, v]] : []), ...(arrows & 2 ? [[v, u]] : [])]) {
      const pixel = 1 / scale / (Math.hypot(x[to] - x[from], y[to] - y[from]) || 1);
      const [dx, dy] = [(x[to] - x[from]) * pixel, (y[to] - y[from]) * pixel];
      const rim = this.radius(scale) * this.size(to) + 1.5;
      const [tipX, tipY] = [x[to] - rim * dx, y[to] - rim * dy];
      for (const side of [-3, 3]) lines.push([tipX, tipY, tipX - 7 * dx - side * dy, tipY - 7 * dy + side * dx]);
    }
    return lines;
  }

  /** @param {Theme} theme */
  regions(theme) {
    const { outside } = this.edition;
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
    const chosen = this.picked?.community;
    const isFocused = chosen !== undefined && !this.picked?.isDragged;
    const tied = isFocused ? [chosen, ...this.current.ties[chosen].map((tie) => tie.community)] : null;
    /** @type {{ rank: number, [more: string]: unknown }[]} */
    const found = this.ports.map(({ x, y, radius }, port) => {
      const { name, colour } = this.edition.outside[port];
      const place = { x: view.x(x), y: view.y(y), reach: radius * view.scale + 4 };
      return { text: name, ...place, rank: 99, size: 11.5, colour, thing: { port } };
    });
    for (const [order, disc] of this.current.discs.entries()) {
      const { label } = disc;
      const [rank, text, size] = [tied ? tied.indexOf(label) : order, this.nameOf(label), this.members[label].length];
      const hasRoom = (rank < 12 ? 4.4 : 3) * disc.radius * view.scale >= LETTER_WIDTH * Math.min(text.length + 3, 26);
      if (rank < 0 || (!this.hasDiscs && rank > 11 * view.scale ** 2 + 7)) continue;
      if (!tied && (!(hasRoom || rank < ALWAYS_LABELLED) || (size < 2 && !this.placed.has(this.members[label][0]))))
        continue;
      const place = this.hasDiscs ? disc : this.middleOf(label);
      const [x, y, reach] = [view.x(place.x), view.y(place.y), place.radius * view.scale];
      const inset = reach > 30 && size > 60 ? 11 : 0; // so that it cannot seem the neighbour's
      const style = { size: rank < ALWAYS_LABELLED ? 13.5 : 12, colour: this.tintOf(label) };
      if (view.holds(x, y, 0.5 * reach))
        found.push({ text, x, y, reach: reach - inset, rank, ...style, thing: { community: label } });
    }
    return found.sort((a, b) => a.rank - b.rank).slice(0, 60);
  }

  /** @param {number} label */
  middleOf(label) {
    const members = this.members[label];
    /** @param {number[]} axis */
    const median = (axis) => Float32Array.from(members, (node) => axis[node]).sort()[members.length >> 1];
    this.middles[label] ??= { x: median(this.x), y: median(this.y), radius: 0 };
    return this.middles[label];
  }

  /**
   * In a crowd, only the nodes that are drawn large get a name.
   * @param {Viewport} view
   * @param {(node: number) => boolean} inView
   */
  namedNodes(view, inView) {
    const { picked } = this;
    const nodes = this.byDegree.filter((node) => inView(node) && (!picked || picked.nodes.has(node)));
    const unit = this.radius(view.scale);
    const isRoomy = nodes.length <= ALL_NAMED && unit > 2.5;
    const named = isRoomy ? nodes : nodes.filter((node) => unit * this.size(node) >= 8).slice(0, 60);
    const centre = picked?.centre === undefined ? [] : [picked.centre].filter(inView);
    return [...new Set([...centre, ...(picked ? nodes.slice(0, 6) : []), ...named])].filter((node) =>
      this.labelOf(node),
    );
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
    return node || this.litEdgeAt(point, scale, Boolean(disc)) || (disc ? { community: disc.label } : null);
  }

  /**
   * Within a disc, only an edge of the selection takes the click from the community.
   * @param {{ x: number, y: number }} point
   * @param {number} scale
   * @param {boolean} isInDisc
   */
  litEdgeAt(point, scale, isInDisc) {
    const all = isInDisc || this.data.edges.length > AIMED_AT ? [] : this.data.edges.keys();
    return this.edgeAt(point, scale, [...(this.picked?.edges ?? all)].slice(0, AIMED_AT), 3);
  }

  /** @param {{ x: number, y: number }} point */
  discsAt(point) {
    return this.hasDiscs ? this.current.discs.filter((disc) => holds(disc, point)) : [];
  }

  /** @param {Selection | null} thing */
  pick(thing) {
    if (thing?.port !== undefined) {
      this.picked = { nodes: new Set(this.edition.outside[thing.port].nodes), edges: new Set(), port: thing.port };
    } else if (thing?.community === undefined) super.pick(thing);
    else {
      const nodes = this.members[thing.community];
      const edges = new Set(nodes.flatMap((node) => this.edgesAt[node]));
      this.picked = { nodes: new Set(nodes), edges, community: thing.community };
    }
    if (this.picked && thing?.node !== undefined) this.picked.community = this.current.labels[thing.node];
  }

  /**
   * @param {unknown} _
   * @param {Theme} theme
   * @returns {any[]} The entries of the legend.
   */
  key(_, theme) {
    const by = this.colouring;
    const { markedValues } = this.data.palette;
    /** @type {object[]} */
    const entries = [{ text: by ? `${this.figure.colour}:` : "Colour: community" }];
    if (by?.measure) {
      entries.push(
        { text: formatted(by.measure.low) },
        { ramp: this.colourRamp(theme) },
        { text: formatted(by.measure.high) },
      );
    } else if (by)
      entries.push(...by.values.slice(0, markedValues).map((text, code) => ({ text, ...this.marker(code) })));
    const hasOthers = by && !by.measure && by.values.length > markedValues;
    const rest = [hasOthers && "other", by?.codes.includes(-1) && "unknown"].filter(Boolean);
    if (rest.length) entries.push({ text: rest.join(" or "), ...this.marker(null) });
    const { size, widths } = this.figure;
    if (size !== "Same for all") entries.push({ text: `Size: ${size === "Degree" ? "degree" : size}` });
    if (widths) entries.push({ text: `Width: ${this.data.strengthTitle}` });
    if (this.placed.size) entries.push({ text: "placed by you", ...this.marker(null), ringed: true });
    if (this.confidence?.some((_, node) => this.isUnsure(node)))
      entries.push({ text: "unsure", ...this.marker(null), hollow: true });
    return entries;
  }

  /**
   * For a card or a tooltip.
   * @param {any} thing A node, an edge, a community or a port.
   * @returns {{ title: string, rows: Row[] }}
   */
  describe({ node, community, port, edge }) {
    if (edge !== undefined) {
      const { names, edges, strengths, strengthTitle } = this.data;
      return {
        title: edges[edge].map((end) => names[end]).join(" – "),
        rows: [[strengthTitle, formatted(strengths[edge])]],
      };
    }
    const details = this.facts;
    if (port !== undefined) {
      const { name, edges } = this.edition.outside[port];
      return { title: name, rows: [["Outside, tied by", counted(edges, "edge")]] };
    }
    if (node === undefined) return { title: this.nameOf(community), rows: rowsOf(details?.communityFacts, community) };
    /** @type {Row[]} */
    const rows = [[COMMUNITY, this.nameOf(this.current.labels[node])]];
    if (this.placed.has(node)) rows.push(["Placed", "by you"]);
    else if (this.confidence?.[node] === null) rows.push(["Placed", "by following your placements"]);
    else if (this.data.unsure !== null) {
      const share = this.confidence ? percent(this.confidence[node]) : "not computed yet";
      rows.push([CONFIDENCE, this.isUnsure(node) ? `${share}, unsure` : share]);
    }
    rows.push(...rowsOf(details?.nodeFacts, node));
    for (const { title, codes, values } of this.data.attributes) rows.push([title, values[codes[node]] ?? "unknown"]);
    return { title: this.data.names[node], rows };
  }
}

/**
 * @param {Fact[] | undefined} facts
 * @param {number} row
 * @returns {Row[]}
 */
function rowsOf(facts, row) {
  const known = (facts ?? []).filter(({ values }) => values[row] != null);
  return known.map(({ title, isShare, values }) => [title, (isShare ? percent : formatted)(values[row])]);
}

/**
 * @param {{ x: number, y: number, radius: number }} disc
 * @param {{ x: number, y: number }} point
 */
function holds({ x, y, radius }, point) {
  return Math.hypot(x - point.x, y - point.y) < radius;
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
