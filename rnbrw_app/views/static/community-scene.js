// @ts-check
// The scene of the Communities page: one of several levels, in a layout, under a colouring.
// Nodes come in order of degree, so the first members of a community are its leaders.

import { formatted, percent } from "./dom.js";
import { DIMMED, mix, Scene } from "./scene.js";

/** @import { CommunitiesData, Details, Fact, LevelDetails, Measure, Positions } from "./types.d.ts" */
/** @import { Row, Selection, Theme, Viewport } from "./types.d.ts" */

export const COMMUNITY = "Community";
export const CONFIDENCE = "Confidence";
const STEPS = 12; // of a colour ramp
const ALWAYS_LABELLED = 5; // other communities need a disc that is wide enough for their name
const LETTER_WIDTH = 6.5;
const ALL_NAMED = 260;

export class CommunityScene extends Scene {
  /** @type {Record<string, LevelDetails>} As they arrive. */
  details = {};
  /** @type {Record<string, Positions>} */
  layouts = {};
  /** @type {Record<number, string>} The user's name of each renamed community at this level. */
  userNames = {};
  /** @type {number[][][]} By level and community. */
  membersByLevel = [];
  /** @type {{ x: number, y: number, radius: number }[]} */
  middles = [];
  /** @type {number[]} */
  scales = [];
  hasDiscs = true;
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
    this.layout = data.state.layout;
    this.colour = data.state.colour;
    this.renames = [...data.state.renames];
    this.shownLevel = data.state.level;
    this.showLevel(this.shownLevel);
  }

  get current() {
    return this.data.levels[this.shownLevel ?? this.data.state.level];
  }

  get members() {
    return this.membersAt(this.shownLevel);
  }

  /** @param {number} level */
  showLevel(level) {
    this.shownLevel = level;
    this.applyRenames();
    this.arrange();
  }

  /** @param {number} level */
  membersAt(level) {
    if (!this.membersByLevel[level]) {
      const { names, labels } = this.data.levels[level];
      this.membersByLevel[level] = names.map(() => []);
      for (const [node, label] of labels.entries()) this.membersByLevel[level][label].push(node);
    }
    return this.membersByLevel[level];
  }

  /**
   * Keep what is new of the server's details, and say whether that changes what is on screen.
   * @param {Details} details
   */
  take({ levels, layouts }) {
    const [shown, positions] = [this.details[this.shownLevel], this.layouts[this.layout]];
    for (const [level, details] of Object.entries(levels)) {
      if (!this.details[level] || (details.confidence && !this.details[level].confidence))
        this.details[level] = details;
    }
    this.layouts = { ...layouts, ...this.layouts };
    return { hasNewFacts: this.details[this.shownLevel] !== shown, hasMoved: this.layouts[this.layout] !== positions };
  }

  // A layout that has not arrived yet leaves the discs up.
  arrange() {
    this.hasDiscs = !this.layouts[this.layout];
    this.moveNodes(this.layouts[this.layout] ?? this.current.positions);
    this.middles = [];
    this.scales = [];
    const crowded = this.x.length > 500 ? 0.65 : 1; // other layouts keep no room for each node
    for (const { label, scale } of this.current.discs) this.scales[label] = this.hasDiscs ? scale : crowded;
  }

  /**
   * The community of this level that holds most of another level's, and the share of it that they make.
   * @param {{ level: number, label: number }} other
   */
  largestMatch({ level, label }) {
    /** @type {Map<number, number>} */
    const counts = new Map();
    for (const node of this.membersAt(level)[label]) {
      const now = this.current.labels[node];
      counts.set(now, (counts.get(now) ?? 0) + 1);
    }
    const [match, count] = [...counts].reduce((best, pair) => (pair[1] > best[1] ? pair : best));
    return { match, share: count / this.members[match].length };
  }

  // A name that the user gave follows its members to every level.
  applyRenames() {
    const claims = this.renames.map((rename) => {
      const { match, share } = this.largestMatch(rename);
      const name = share < 0.5 ? `${rename.name} and others` : rename.name;
      return { match, name, strength: share + Number(rename.level === this.shownLevel) };
    });
    claims.sort((a, b) => a.strength - b.strength);
    this.userNames = Object.fromEntries(claims.map(({ match, name }) => [match, name]));
  }

  /**
   * @param {number} label
   * @param {string} name An empty one brings ours back.
   */
  rename(label, name) {
    const level = this.shownLevel;
    this.renames = this.renames.filter((old) =>
      name ? old.label !== label || old.level !== level : this.largestMatch(old).match !== label,
    );
    if (name) this.renames.push({ level, label, name });
    this.applyRenames();
  }

  /** @param {number} label */
  nameOf(label) {
    return this.userNames[label] ?? this.current.names[label];
  }

  /** @param {number} label */
  colourOf(label) {
    return this.data.palette.colours[this.current.styles[label]];
  }

  /**
   * Of a community's disc and edges, which are grey while the nodes show something else.
   * @param {number} label
   */
  tintOf(label) {
    return this.colour === COMMUNITY ? this.colourOf(label) : this.data.palette.unknown;
  }

  get confidence() {
    return this.details[this.shownLevel]?.confidence ?? null;
  }

  /** @param {number} node */
  isUnsure(node) {
    return (this.confidence?.[node] ?? 1) <= (this.data.unsure ?? 0);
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
    if (this.colour !== CONFIDENCE) return this.data.attributes.find(({ title }) => title === this.colour);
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
    let look = current.styles[current.labels[node]];
    if (by?.measure) {
      const { numbers, low, high } = by.measure;
      const value = numbers[node];
      look = value == null ? -1 : Math.round((STEPS * (value - low)) / (high - low || 1));
    } else if (by) look = by.codes[node] < this.data.palette.markedValues ? by.codes[node] : -1;
    return 2 * (look + 1) + Number(this.isUnsure(node));
  }

  /**
   * @param {unknown} _
   * @param {number} number From `lookOf`.
   * @param {Theme} theme
   */
  appearance(_, number, theme) {
    const [look, hollow] = [(number >> 1) - 1, number % 2 === 1];
    if (look < 0) return { ...this.marker(null), size: 0.8, hollow };
    if (!this.by?.measure) return { ...this.marker(look), ...(!this.by && { shape: 0 }), hollow };
    return { colour: mix(this.colourRamp(theme), look / STEPS), shape: 0, size: 1, hollow };
  }

  /** @param {Theme} theme Low confidence is what should stand out. */
  colourRamp(theme) {
    return this.colour === CONFIDENCE ? [...this.ramp(theme)].reverse() : this.ramp(theme);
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
    return [
      { colour: theme.text, width: 0.7, alpha: 0.03, edges: edges.length > 4000 ? [] : dimmed },
      { colour: theme.text, width, alpha: faint, edges: between },
      ...within,
    ].filter((batch) => batch.edges.length);
  }

  /** @param {Theme} theme */
  regions(theme) {
    if (!this.hasDiscs) return [];
    return this.current.discs.map(({ label, x, y, radius }) => {
      const isChosen = this.picked?.community === label;
      const lit = !this.picked || isChosen ? 1 : 3 * DIMMED;
      const alpha = (theme.dark ? 0.14 : 0.09) * lit;
      return { x, y, radius, colour: this.tintOf(label), alpha, rimAlpha: isChosen ? 1 : 0.45 * lit };
    });
  }

  /** @param {Viewport} view */
  headings(view) {
    const chosen = this.picked?.community;
    const tied = chosen === undefined ? null : [chosen, ...this.current.ties[chosen].map((tie) => tie.community)];
    const found = [];
    for (const disc of this.current.discs) {
      const { label } = disc;
      const [rank, text, size] = [tied ? tied.indexOf(label) : label, this.nameOf(label), this.members[label].length];
      const hasRoom = (rank < 12 ? 4.4 : 3) * disc.radius * view.scale >= LETTER_WIDTH * Math.min(text.length + 3, 26);
      if (rank < 0 || (!this.hasDiscs && rank > 11 * view.scale ** 2 + 7)) continue;
      if (!tied && (!(hasRoom || rank < ALWAYS_LABELLED) || (size < 2 && !this.userNames[label]))) continue;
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
    return [...new Set([...centre, ...(picked ? nodes.slice(0, 6) : []), ...named])];
  }

  /**
   * @param {{ x: number, y: number }} point
   * @param {number} scale
   * @returns {any} A `Selection`, or null.
   */
  at(point, scale) {
    const disc =
      this.hasDiscs && this.current.discs.find(({ x, y, radius }) => Math.hypot(x - point.x, y - point.y) < radius);
    // Nodes too small to aim at leave the click to their community.
    const node = (!disc || this.radius(scale) > 2.6) && this.nodeAt(point, scale);
    return node || (disc ? { community: disc.label } : null);
  }

  /** @param {Selection | null} thing */
  pick(thing) {
    if (thing?.community === undefined) super.pick(thing);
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
    const entries = [{ text: by ? `${this.colour}:` : "Colour: community · Size: degree" }];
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
    if (this.confidence?.some((_, node) => this.isUnsure(node)))
      entries.push({ text: "unsure", ...this.marker(null), hollow: true });
    return entries;
  }

  /**
   * For a card or a tooltip.
   * @param {any} thing A node or a community.
   * @returns {{ title: string, rows: Row[] }}
   */
  describe({ node, community }) {
    const details = this.details[this.shownLevel];
    if (node === undefined) return { title: this.nameOf(community), rows: rowsOf(details?.communityFacts, community) };
    /** @type {Row[]} */
    const rows = [[COMMUNITY, this.nameOf(this.current.labels[node])]];
    if (this.data.unsure !== null) {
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
  const known = (facts ?? []).filter(({ values }) => values[row] !== null);
  return known.map(({ title, isShare, values }) => [title, (isShare ? percent : formatted)(values[row])]);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
