// The scene of the Communities page: one of several levels, in a layout, under a colouring.
// Nodes come in order of degree, so the first members of a community are its leaders.

import { formatted, percent } from "./dom.js";
import { DIMMED, Scene, mix } from "./scene.js";

export const [COMMUNITY, CONFIDENCE] = ["Community", "Confidence"];
const STEPS = 12; // of a colour ramp
const ALWAYS_LABELLED = 5; // other communities need a disc that is wide enough for their name
const LETTER_WIDTH = 6.5;
const ALL_NAMED = 260;

export class CommunityScene extends Scene {
  confidences = {}; // by level, as they arrive
  layouts = {};

  constructor(data) {
    super(data);
    Object.assign(this, { renames: [], ...data.state });
    this.showLevel(this.level);
  }

  showLevel(level) {
    this.level = level;
    this.current = this.data.levels[level];
    this.members = this.membersAt(level);
    this.applyRenames();
    this.arrange();
  }

  membersAt(level) {
    const each = this.data.levels[level];
    if (!each.members) {
      each.members = each.names.map(() => []);
      each.labels.forEach((label, node) => each.members[label].push(node));
    }
    return each.members;
  }

  // A layout that has not arrived yet leaves the discs up.
  arrange() {
    this.hasDiscs = !this.layouts[this.layout];
    this.moveNodes(this.layouts[this.layout] ?? this.current.positions);
    this.middles = [];
    this.scales = [];
    const crowded = this.x.length > 500 ? 0.65 : 1; // other layouts keep no room for each node
    for (const [label, , , , scale] of this.current.discs) this.scales[label] = this.hasDiscs ? scale : crowded;
  }

  // The community of this level that holds most of another level's, and the share of it that they make.
  heirOf({ level, label }) {
    const counts = new Map();
    for (const node of this.membersAt(level)[label]) {
      const now = this.current.labels[node];
      counts.set(now, (counts.get(now) ?? 0) + 1);
    }
    const [heir, count] = [...counts].reduce((best, pair) => (pair[1] > best[1] ? pair : best));
    return { heir, share: count / this.members[heir].length };
  }

  // A name that the user gave follows its members to every level.
  applyRenames() {
    this.given = {};
    const claims = this.renames.map((rename) => ({ ...rename, ...this.heirOf(rename) }));
    const weight = ({ level, share }) => share + (level === this.level);
    for (const { heir, share, name } of claims.sort((a, b) => weight(a) - weight(b))) {
      this.given[heir] = share < 0.5 ? `${name} and others` : name;
    }
  }

  rename(label, name) {
    const isOwn = (old) => old.label === label && old.level === this.level;
    this.renames = this.renames.filter((old) => !isOwn(old) && (name || this.heirOf(old).heir !== label));
    if (name) this.renames.push({ level: this.level, label, name });
    this.applyRenames();
  }

  nameOf(label) {
    return this.given[label] ?? this.current.names[label];
  }

  colourOf(label) {
    return this.data.palette.colours[this.current.styles[label]];
  }

  get confidence() {
    return this.confidences[this.level];
  }

  isUnsure(node) {
    return this.confidence?.[node] <= this.data.unsure;
  }

  size(node) {
    return this.data.sizes[node] * (this.scales?.[this.current.labels[node]] ?? 1);
  }

  shortName(node) {
    return this.data.shortNames?.[node] ?? this.data.names[node];
  }

  // What the colours stand for: { codes, values } or { numbers, low, high }; nothing for communities.
  get colouring() {
    if (this.colour === CONFIDENCE) return { numbers: this.confidence ?? [], values: [], low: 0, high: 1, reversed: true };
    return this.data.attributes.find(({ title }) => title === this.colour);
  }

  dots(panel, theme) {
    this.by = this.colouring;
    return super.dots(panel, theme);
  }

  lookOf(_, node) {
    const { by, current } = this;
    let look = current.styles[current.labels[node]];
    if (by?.numbers) {
      const value = by.numbers[node];
      look = value == null ? -1 : Math.round((STEPS * (value - by.low)) / (by.high - by.low || 1));
    } else if (by) look = by.codes[node] < this.data.palette.markedValues ? by.codes[node] : -1;
    return 2 * (look + 1) + this.isUnsure(node);
  }

  appearance(_, number, theme) {
    const { by } = this;
    const [look, hollow] = [(number >> 1) - 1, number % 2 === 1];
    if (look < 0) return { ...this.marker(null), size: 0.8, hollow };
    if (!by?.numbers) return { ...this.marker(look), ...(!by && { shape: 0 }), hollow };
    return { colour: mix(this.rampFor(by, theme), look / STEPS), shape: 0, size: 1, hollow };
  }

  rampFor({ reversed }, theme) {
    return reversed ? [...this.ramp(theme)].reverse() : this.ramp(theme);
  }

  // The more edges share a place, the fainter each is, so that the nodes stay in front.
  strokes(_, theme, scale) {
    const { edges } = this.data;
    const { labels, discs } = this.current;
    const { picked } = this;
    const [between, dimmed, inside] = [[], [], this.members.map(() => [])];
    edges.forEach(([u, v], edge) => {
      if (picked && !picked.edges.has(edge)) dimmed.push(edge);
      else (labels[u] === labels[v] ? inside[labels[u]] : between).push(edge);
    });
    const zoom = (scale * Math.max(...this.extent)) / 650;
    const width = edges.length - dimmed.length < 600 ? 1 : 0.7;
    const most = picked?.centre === undefined ? 0.17 : 0.5;
    const faint = Math.min(Math.max((most * zoom) / Math.sqrt(1 + between.length / 120), 0.012), most);
    const within = discs.map(([label, , , radius]) => ({
      colour: this.colour === COMMUNITY ? this.colourOf(label) : this.data.palette.unknown,
      width,
      alpha: Math.min(Math.max(((this.hasDiscs ? 0.55 : 1.5) * radius * scale) / inside[label].length, 0.02), 0.55),
      edges: inside[label],
    }));
    return [
      { colour: theme.text, width: 0.7, alpha: 0.03, edges: edges.length > 4000 ? [] : dimmed },
      { colour: theme.text, width, alpha: faint, edges: between },
      ...within,
    ].filter((batch) => batch.edges.length);
  }

  regions(theme) {
    if (!this.hasDiscs) return [];
    return this.current.discs.map(([label, x, y, radius]) => {
      const colour = this.colour === COMMUNITY ? this.colourOf(label) : this.data.palette.unknown;
      const isChosen = this.picked?.community === label;
      const lit = !this.picked || isChosen ? 1 : 3 * DIMMED;
      return { x, y, radius, colour, alpha: (theme.dark ? 0.14 : 0.09) * lit, rimAlpha: isChosen ? 1 : 0.45 * lit };
    });
  }

  headings(view) {
    const { picked } = this;
    const tied = picked?.community === undefined ? null : this.current.ties[picked.community].map(([other]) => other);
    const found = [];
    for (const [label, ...disc] of this.current.discs) {
      const rank = tied ? [picked.community, ...tied].indexOf(label) : label;
      const hasRoom = (rank < 12 ? 4.4 : 3) * disc[2] * view.scale >= LETTER_WIDTH * Math.min(this.nameOf(label).length + 3, 26);
      if (rank < 0 || (!this.hasDiscs && rank > 11 * view.scale ** 2 + 7) || !(hasRoom || tied || rank < ALWAYS_LABELLED)) continue;
      if (this.members[label].length < 2 && !this.given[label] && !tied) continue;
      const [across, down, radius] = this.hasDiscs ? disc : this.middleOf(label);
      const [x, y, reach] = [view.x(across), view.y(down), radius * view.scale];
      const isInside = reach > 30 && this.members[label].length > 60; // so that it cannot seem the neighbour's
      const colour = this.colour === COMMUNITY ? this.colourOf(label) : this.data.palette.unknown;
      const style = { size: rank < ALWAYS_LABELLED ? 13.5 : 12, colour, thing: { community: label } };
      if (view.holds(x, y, 0.5 * reach)) found.push({ text: this.nameOf(label), x, y, reach: reach - 11 * isInside, rank, ...style });
    }
    return found.sort((a, b) => a.rank - b.rank).slice(0, 60);
  }

  middleOf(label) {
    const median = (axis) => Float32Array.from(this.members[label], (node) => axis[node]).sort()[this.members[label].length >> 1];
    return (this.middles[label] ??= [median(this.x), median(this.y), 0]);
  }

  // In a crowd, only the nodes that are drawn large get a name.
  namedNodes(view, inView) {
    const { picked } = this;
    const nodes = this.byDegree.filter((node) => inView(node) && (!picked || picked.nodes.has(node)));
    const unit = this.radius(view.scale);
    const named = nodes.length <= ALL_NAMED && unit > 2.5 ? nodes : nodes.filter((node) => unit * this.size(node) >= 8).slice(0, 60);
    const leaders = picked ? nodes.slice(0, 6) : [];
    return [...new Set([...(picked?.centre === undefined ? [] : [picked.centre].filter(inView)), ...leaders, ...named])];
  }

  at(point, scale) {
    const covers = ([, x, y, radius]) => Math.hypot(x - point.x, y - point.y) < radius;
    const disc = this.hasDiscs && this.current.discs.find(covers);
    // Nodes too small to aim at leave the click to their community.
    const node = (!disc || this.radius(scale) > 2.6) && this.nodeAt(point, scale);
    return node || (disc ? { community: disc[0] } : null);
  }

  pick(thing) {
    if (thing?.community === undefined) super.pick(thing);
    else {
      const nodes = this.members[thing.community];
      this.picked = { nodes: new Set(nodes), edges: new Set(nodes.flatMap((node) => this.edgesAt[node])), ...thing };
    }
    if (thing?.node !== undefined) this.picked.community = this.current.labels[thing.node];
  }

  key(_, theme) {
    const by = this.colouring;
    const entries = [{ text: by ? `${this.colour}:` : "Colour: community · Size: degree" }];
    if (by?.numbers) entries.push({ text: formatted(by.low) }, { ramp: this.rampFor(by, theme) }, { text: formatted(by.high) });
    else if (by) entries.push(...by.values.slice(0, this.data.palette.markedValues).map((text, code) => ({ text, ...this.marker(code) })));
    const rest = [by?.values.length > this.data.palette.markedValues && !by.numbers && "other", by?.codes?.includes(-1) && "unknown"].filter(Boolean);
    if (by?.values && rest.length) entries.push({ text: rest.join(" or "), ...this.marker(null) });
    if (this.confidence?.some((_, node) => this.isUnsure(node))) entries.push({ text: "unsure", ...this.marker(null), hollow: true });
    return entries;
  }

  describe({ node, community }) {
    const { sizes, inside, labels } = this.current;
    if (node === undefined) {
      return { title: this.nameOf(community), rows: [["Nodes", formatted(sizes[community])], ["Edges inside", percent(inside[community])]] };
    }
    const sure = this.confidence && `${percent(this.confidence[node])}${this.isUnsure(node) ? ", unsure" : ""}`;
    const attributes = this.data.attributes.map(({ title, codes, values }) => [title, values[codes[node]] ?? "unknown"]);
    return {
      title: this.data.names[node],
      rows: [
        [COMMUNITY, this.nameOf(labels[node])],
        [CONFIDENCE, sure ?? "not computed yet"],
        ["Degree", formatted(this.data.degrees[node])],
        ...attributes,
      ],
    };
  }
}
