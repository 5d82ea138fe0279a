// What a picture of the network shows: its geometry, its styles, and what the user has picked out.
// The screen and the exported picture both draw from this, each at its own scale.

import { formatted } from "../dom.js";
import { rowsOf } from "./facts.js";

const LEVELS = 24; // edges are drawn in this many batches, from the weakest up
export const DIMMED = 0.13;
export const DEFAULT_CAMERA = { x: 0, y: 0, zoom: 1 }; // it shows the whole network

// Markers of radius 1, as SVG paths. Shape tells communities apart where colour cannot.
export const SHAPES = [
  "M1 0A1 1 0 1 1 -1 0A1 1 0 1 1 1 0Z",
  "M-.88 -.88H.88V.88H-.88Z",
  "M0 -1.3L1.2 .85H-1.2Z",
  "M0 -1.28L1.28 0L0 1.28L-1.28 0Z",
  "M0 1.3L1.2 -.85H-1.2Z",
];

export class Scene {
  version = 0;
  threshold = 0;
  showLabels = false;
  /** @type {import("../types.d.ts").Picked | null} */
  picked = null;

  constructor(data) {
    this.data = data;
    this.edgesAt = data.names.map(() => []);
    data.edges.forEach((ends, edge) => ends.forEach((node) => this.edgesAt[node].push(edge)));
    const larger = (a, b) => this.size(b) - this.size(a) || this.edgesAt[b].length - this.edgesAt[a].length;
    this.byDegree = [...data.names.keys()].sort(larger);
    if (data.positions) this.moveNodes(data.positions);
  }

  moveNodes({ x, y, extent }) {
    Object.assign(this, { x, y, extent });
  }

  fitScale(width, height) {
    const hasHalos = this.data.panels?.some((panel) => panel.halos?.length);
    const margin = this.x.length <= 100 ? 56 : hasHalos ? 38 : 24;
    return Math.max(Math.min((width - margin) / this.extent[0], (height - margin) / this.extent[1]), 0.01);
  }

  // From the scene's coordinates to the pixels of a picture of this size.
  viewFrom(camera, [width, height]) {
    const scale = camera.zoom * this.fitScale(width, height);
    const [left, top] = [width / 2 - camera.x * scale, height / 2 - camera.y * scale];
    const holds = (x, y, margin) => x > -margin && x < width + margin && y > -margin && y < height + margin;
    return { width, height, scale, left, top, holds, x: (x) => left + x * scale, y: (y) => top + y * scale };
  }

  // The radius in pixels of a node of size 1. It grows more slowly than the zoom, so that crowds come apart.
  radius(scale) {
    const roomy = (scale * Math.max(...this.extent)) / Math.sqrt(this.x.length);
    return Math.min(Math.max(0.62 * Math.sqrt(roomy), 0.8), 9);
  }

  size(node) {
    return this.data.sizes?.[node] ?? 1;
  }

  labelOf(node) {
    return this.data.names[node];
  }

  /** @returns {object[]} Discs behind the nodes. */
  regions(_theme, panel) {
    return (panel?.halos ?? []).map(({ label, ...disc }) => ({ ...disc, colour: this.marker(panel.styles[label]).colour, alpha: 0.4, rimAlpha: 1 }));
  }

  /** @returns {object[]} Polygons behind the discs. */
  outlines(_theme) {
    return [];
  }

  /** @returns {object[]} Polygons that stand for many edges. */
  bands(_theme, _view) {
    return [];
  }

  /** @returns {object[]} Labels for groups of nodes. */
  headings(_view) {
    return [];
  }

  ramp(theme) {
    return this.data.palette[theme.dark ? "darkRamp" : "lightRamp"];
  }

  level(edge) {
    return Math.round(Math.min(this.data.weights[edge] / this.data.top, 1) * (LEVELS - 1));
  }

  isShown(edge) {
    return !this.data.weights || this.data.weights[edge] >= this.threshold;
  }

  isNodeShown(_node) {
    return true;
  }

  marker(style) {
    const { colours, unknown } = this.data.palette;
    if (style == null) return { colour: unknown, shape: 0, size: 0.6 };
    return { colour: colours[style % colours.length], shape: style % SHAPES.length, size: 1 };
  }

  // A number that the nodes which look alike share, and what they look like.
  lookOf(panel, node) {
    return panel.labels ? (panel.styles[panel.labels[node]] ?? -1) % (this.data.palette.colours.length * SHAPES.length) : -1;
  }

  appearance(panel, look, theme) {
    if (panel.labels) return this.marker(look < 0 ? null : look);
    return { colour: theme.dark ? "#c3cad4" : "#46505f", shape: 0, size: this.data.sizes ? 1 : 0.72 };
  }

  // Batches of nodes that are painted alike, in drawing order.
  dots(panel, theme) {
    const batches = new Map();
    const { picked } = this;
    for (let node = this.x.length - 1; node >= 0; node--) {
      if (!this.isNodeShown(node)) continue;
      const rank = picked?.centre === node ? 2 : !picked || picked.nodes.has(node) ? 1 : 0;
      const look = this.lookOf(panel, node);
      const key = 3 * look + rank;
      if (!batches.has(key)) {
        const { colour, shape, size, hollow, ringed } = this.appearance(panel, look, theme);
        const paint = hollow ? { fill: theme.background, rim: colour, rimWidth: 0.9, size: 0.68 * size } : {};
        const ring = ringed ? { rim: theme.text, rimWidth: 0.8 } : {};
        const centre = rank === 2 ? { rim: theme.text, rimWidth: 0.7, size: 1.35 * size } : {};
        const plain = { colour, fill: colour, rim: theme.background, rimWidth: 0.35, shape, size, alpha: rank ? 1 : DIMMED };
        batches.set(key, { ...plain, ...paint, ...ring, ...centre, rank, nodes: [] });
      }
      batches.get(key).nodes.push(node);
    }
    return [...batches.values()].sort((a, b) => a.rank - b.rank);
  }

  // Batches of edges that share a colour, a width in pixels and an opacity, in drawing order.
  strokes(panel, theme, scale) {
    const batches = new Map();
    const unit = Math.min(this.radius(scale) / 3.4, Math.sqrt(4000 / this.data.edges.length) * scale ** 0.25 + 0.3);
    this.data.edges.forEach((ends, edge) => {
      if (!this.isShown(edge)) return;
      const lit = !this.picked || this.picked.edges.has(edge);
      const level = panel.weighted && this.data.weights ? this.level(edge) : -1;
      const [a, b] = panel.labels ? ends.map((node) => panel.labels[node]) : [];
      const inside = panel.labels && a === b && a >= 0;
      const key = 2 * ((inside ? this.lookOf(panel, ends[0]) + 1 : 0) * (LEVELS + 1) + level + 1) + lit;
      if (!batches.has(key)) {
        const share = level < 0 ? 0.2 : level / (LEVELS - 1);
        let colour = theme.faint(lit && this.picked?.centre !== undefined ? 0.7 : panel.labels ? 0.13 : 0.35);
        if (inside) colour = this.marker(panel.styles[a]).colour;
        else if (!panel.labels && level >= 0) colour = mix(this.ramp(theme), share);
        const thinnest = (this.picked && lit) || this.data.edges.length < 400 ? 1 : 0.5;
        const width = Math.max(unit * (0.55 + 2.3 * share), thinnest);
        const order = 100 * lit + 50 * Boolean(inside) + level;
        batches.set(key, { colour, width, alpha: (lit ? 1 : DIMMED) * (inside ? 0.65 : 1), order, edges: [] });
      }
      batches.get(key).edges.push(edge);
    });
    return [...[...batches.values()].sort((a, b) => a.order - b.order), ...this.cycleStrokes()];
  }

  // An edge as lines of [x1, y1, x2, y2]. An arc keeps to its own side and carries an arrowhead.
  lines(edge, scale) {
    const [a, b] = this.data.edges[edge].map((node) => ({ x: this.x[node], y: this.y[node] }));
    if (!this.data.directed) return [[a.x, a.y, b.x, b.y]];
    const pixel = this.radius(scale) / 2 / scale / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
    const [dx, dy] = [(b.x - a.x) * pixel, (b.y - a.y) * pixel];
    const [x, y] = [a.x + 0.7 * (b.x - a.x) - dy, a.y + 0.7 * (b.y - a.y) + dx];
    return [
      [a.x - dy, a.y + dx, b.x - dy, b.y + dx],
      [x, y, x - 3.5 * dx - 2 * dy, y - 3.5 * dy + 2 * dx],
    ];
  }

  // The nodes in view whose names are wanted, the most important first.
  namedNodes(view, inView) {
    const { picked } = this;
    if (!this.showLabels && picked?.centre === undefined) return [];
    const others = this.byDegree.filter((node) => node !== picked?.centre && (!picked || picked.nodes.has(node)));
    return [...(picked?.centre === undefined ? [] : [picked.centre]), ...others].filter(inView);
  }

  // On a tiny graph, each weight stands beside its edge, on the outer side.
  edgeLabels(panel, view) {
    const { edges, weights } = this.data;
    if (!this.showLabels || !weights || panel.labels || edges.length > 16) return [];
    const shown = [...edges.keys()].filter((edge) => this.isShown(edge));
    return shown.map((edge) => {
      const [x1, y1, x2, y2] = this.lines(edge, view.scale)[0];
      const [x, y] = [view.x((x1 + x2) / 2), view.y((y1 + y2) / 2)];
      const side = (x > view.width / 2 === y2 > y1 ? 1 : -1) / (Math.hypot(x2 - x1, y2 - y1) || 1);
      return { text: weights[edge].toFixed(2), x: x + 21 * side * (y2 - y1), y: y - 14 * side * (x2 - x1) };
    });
  }

  nodeAt({ x, y }, scale) {
    const unit = this.radius(scale);
    const distance = (i) => Math.hypot(this.x[i] - x, this.y[i] - y) * scale - unit * this.size(i);
    const node = nearest(this.x, (i) => (this.isNodeShown(i) ? distance(i) : Infinity), 3);
    return node === undefined ? null : { node };
  }

  // The node at a point, or else the edge, or else nothing.
  at(point, scale) {
    const shown = () => [...this.data.edges.keys()].filter((edge) => this.isShown(edge));
    return this.nodeAt(point, scale) ?? this.edgeAt(point, scale, shown(), 6);
  }

  edgeAt({ x, y }, scale, edges, pixels) {
    const place = nearest(edges, (i) => distanceToLine(x, y, this.lines(edges[i], scale)[0]) * scale, pixels);
    return place === undefined ? null : { edge: edges[place] };
  }

  pick(thing) {
    const { edges } = this.data;
    if (!thing) this.picked = null;
    else if (thing.edges) this.picked = { nodes: new Set(thing.edges.flatMap((e) => edges[e])), edges: new Set(thing.edges) };
    else if (thing.nodes) {
      const nodes = new Set(thing.nodes);
      const within = [...edges.keys()].filter((edge) => edges[edge].every((node) => nodes.has(node)));
      this.picked = { nodes, edges: new Set(within) };
    } else {
      const lit = "node" in thing ? this.edgesAt[thing.node] : [thing.edge];
      const centre = thing.node ?? edges[thing.edge][0];
      this.picked = { nodes: new Set([centre, ...lit.flatMap((e) => edges[e])]), edges: new Set(lit), centre };
    }
  }

  // A cycle through an edge, as its nodes in order. Null stands for one that is not drawn.
  pickCycle(edge, nodes) {
    const between = (a, b) => this.edgesAt[a]?.find((each) => this.data.edges[each].includes(b));
    const cycle = nodes.slice(1).flatMap((node, i) => between(nodes[i], node) ?? []);
    const lit = new Set(nodes.filter((node) => node !== null));
    this.picked = { nodes: lit, edges: new Set([edge, ...cycle]), centre: this.data.edges[edge][0], cycle, closing: edge };
  }

  cycleStrokes() {
    const { cycle, closing } = this.picked ?? {};
    const stroke = (edges, colour, width) => ({ colour, width, alpha: 1, edges });
    return cycle ? [stroke(cycle, "#e69f00", 3), stroke([closing], "#d55e00", 5)] : [];
  }

  // What the colours mean, as entries that have a text, a ramp, or a text with a marker.
  key(panel, theme) {
    const { weights, top } = this.data;
    if (panel.labels) return [{ text: "Colour and shape: community" }];
    if (!panel.weighted || !weights) return [];
    const high = `${formatted(top)}${weights.some((weight) => weight > top) ? " or more" : ""}`;
    return [{ text: "Weight" }, { text: "0" }, { ramp: this.ramp(theme) }, { text: high }];
  }

  // A title and rows of [what, value] for a node or an edge.
  describe({ node, edge }) {
    const { names, edges, weights, panels, directed, nodeFacts, edgeFacts } = this.data;
    if (node === undefined) {
      const title = edges[edge].map((end) => names[end]).join(directed ? " → " : " – ");
      return { title, rows: rowsOf([{ title: "Weight", values: weights ?? [] }, ...edgeFacts], edge) };
    }
    const strength = weights && this.edgesAt[node].reduce((sum, e) => sum + weights[e], 0);
    const memberships = panels.filter((p) => p.labels).map((p) => [p.title, communityName(p, p.labels[node])]);
    return {
      title: names[node],
      rows: [
        ["Degree", formatted(this.edgesAt[node].length)],
        ...(weights ? [["Total weight", formatted(strength)]] : []),
        ...rowsOf(nodeFacts, node),
        ...memberships,
      ],
    };
  }
}

export function communityName(panel, label) {
  return label < 0 ? "unknown" : (panel.communityNames?.[label] ?? `community ${label}`);
}

function nearest(items, distance, within) {
  let best;
  for (let i = 0; i < items.length; i++) {
    const d = distance(i);
    if (d < within) [best, within] = [i, d];
  }
  return best;
}

function distanceToLine(x, y, [x1, y1, x2, y2]) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = Math.min(Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x - x1 - along * dx, y - y1 - along * dy);
}

export function mix(ramp, share) {
  const position = share * (ramp.length - 1);
  const stop = Math.min(Math.floor(position), ramp.length - 2);
  const channel = (colour, i) => parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16);
  const blend = (i) => channel(ramp[stop], i) + (channel(ramp[stop + 1], i) - channel(ramp[stop], i)) * (position - stop);
  return `rgb(${[0, 1, 2].map((i) => Math.round(blend(i))).join(", ")})`;
}
