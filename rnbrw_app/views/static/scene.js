// What a picture of the network shows: its geometry, its styles, and what the user has picked out.
// The screen and the exported picture both draw from this, each at its own scale.

import { formatted } from "./dom.js";

const LEVELS = 24; // edges are drawn in this many batches, from the weakest up
const DIMMED = 0.13;
const LABEL_HEIGHT = 15;

// Markers of radius 1, as SVG paths. Shape tells communities apart where colour cannot.
export const SHAPES = [
  "M1 0A1 1 0 1 1 -1 0A1 1 0 1 1 1 0Z",
  "M-.88 -.88H.88V.88H-.88Z",
  "M0 -1.3L1.2 .85H-1.2Z",
  "M0 -1.28L1.28 0L0 1.28L-1.28 0Z",
  "M0 1.3L1.2 -.85H-1.2Z",
];

export class Scene {
  threshold = 0;
  showLabels = false;
  picked = null; // { nodes: Set, edges: Set, centre: node or undefined }

  constructor(data) {
    this.data = data;
    const { nodes, edges } = data;
    this.edgesAt = nodes.map(() => []);
    edges.forEach((ends, edge) => ends.forEach((node) => this.edgesAt[node].push(edge)));
    this.byDegree = [...nodes.keys()].sort((a, b) => this.edgesAt[b].length - this.edgesAt[a].length);
    const reach = (axis) => nodes.reduce((most, node) => Math.max(most, Math.abs(node[axis])), 1);
    this.extent = [2 * reach("x"), 2 * reach("y")];
  }

  fitScale(width, height) {
    const margin = this.data.nodes.length <= 100 ? 56 : 24;
    return Math.max(Math.min((width - margin) / this.extent[0], (height - margin) / this.extent[1]), 0.01);
  }

  // A node's radius in pixels. It grows more slowly than the zoom, so that crowds come apart.
  radius(scale) {
    const roomy = (scale * Math.max(...this.extent)) / Math.sqrt(this.data.nodes.length);
    return Math.min(Math.max(0.62 * Math.sqrt(roomy), 1.2), 9);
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

  marker(style) {
    const { colours, unknown } = this.data.palette;
    if (style == null) return { colour: unknown, shape: 0, size: 0.6 };
    return { colour: colours[style % colours.length], shape: style % SHAPES.length, size: 1 };
  }

  nodeStyle(panel, node, theme) {
    const alpha = !this.picked || this.picked.nodes.has(node) ? 1 : DIMMED;
    if (!panel.labels) return { colour: theme.dark ? "#c3cad4" : "#46505f", shape: 0, size: this.data.sizes?.[node] ?? 0.72, alpha };
    return { ...this.marker(panel.styles[panel.labels[node]]), alpha };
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
      const key = `${lit} ${level} ${inside ? a : ""}`;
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
    return [...batches.values()].sort((a, b) => a.order - b.order);
  }

  // An edge as lines of [x1, y1, x2, y2]. An arc keeps to its own side and carries an arrowhead.
  lines(edge, scale) {
    const [a, b] = this.data.edges[edge].map((node) => this.data.nodes[node]);
    if (!this.data.directed) return [[a.x, a.y, b.x, b.y]];
    const pixel = this.radius(scale) / 2 / scale / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
    const [dx, dy] = [(b.x - a.x) * pixel, (b.y - a.y) * pixel];
    const [x, y] = [a.x + 0.7 * (b.x - a.x) - dy, a.y + 0.7 * (b.y - a.y) + dx];
    return [
      [a.x - dy, a.y + dx, b.x - dy, b.y + dx],
      [x, y, x - 3.5 * dx - 2 * dy, y - 3.5 * dy + 2 * dx],
    ];
  }

  // Labels in screen coordinates, the best-connected nodes first, leaving out any that would collide.
  labels(panel, toScreen, [width, height], scale) {
    const { nodes, names, edges, weights } = this.data;
    const placed = [];
    const place = (text, { x, y }, lift) => {
      const half = 3.7 * [...text].reduce((sum, c) => sum + (c > "\u2e80" ? 2 : 1), 0) + 3;
      if (x < 0 || x > width || y < 0 || y > height) return;
      const label = { text, half, x: Math.min(Math.max(x, half), width - half), y: Math.max(y - lift, 9) };
      const hits = (o) => Math.abs(o.x - label.x) < o.half + half && Math.abs(o.y - label.y) < LABEL_HEIGHT;
      if (!placed.some(hits)) placed.push(label);
    };
    const { picked } = this;
    let wanted = this.showLabels ? this.byDegree : [];
    if (picked && (this.showLabels || picked.centre !== undefined)) {
      wanted = this.byDegree.filter((node) => picked.nodes.has(node));
      if (picked.centre !== undefined) wanted.unshift(picked.centre);
    }
    for (const node of wanted) place(shortened(names[node]), toScreen(nodes[node]), this.radius(scale) + 10);
    if (this.showLabels && weights && !panel.labels && edges.length <= 16) {
      for (const edge of [...edges.keys()].filter((edge) => this.isShown(edge))) {
        const [x1, y1, x2, y2] = this.lines(edge, scale)[0];
        const { x, y } = toScreen({ x: (x1 + x2) / 2, y: (y1 + y2) / 2 });
        const side = (x > width / 2 === y2 > y1 ? 1 : -1) / (Math.hypot(x2 - x1, y2 - y1) || 1);
        place(weights[edge].toFixed(2), { x: x + 21 * side * (y2 - y1), y }, 14 * side * (x2 - x1));
      }
    }
    return placed;
  }

  // The node at a point, or else the edge, or else nothing.
  at({ x, y }, scale) {
    const nearest = (items, distance, within) => {
      let best;
      items.forEach((_, i) => {
        const d = distance(i) * scale;
        if (d < within) [best, within] = [i, d];
      });
      return best;
    };
    const { nodes, edges } = this.data;
    const node = nearest(nodes, (i) => Math.hypot(nodes[i].x - x, nodes[i].y - y), this.radius(scale) + 3);
    if (node !== undefined) return { node };
    const toEdge = (i) => (this.isShown(i) ? distanceToLine(x, y, this.lines(i, scale)[0]) : Infinity);
    const edge = nearest(edges, toEdge, 6);
    return edge === undefined ? null : { edge };
  }

  pick(thing) {
    const { edges } = this.data;
    if (!thing) this.picked = null;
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

  // A title and rows of [what, value] for a node or an edge.
  describe({ node, edge }) {
    const { names, edges, weights, panels, directed, nodeFacts, edgeFacts } = this.data;
    const rows = (facts, i) => Object.entries(facts).map(([what, values]) => [what, formatted(values[i])]);
    if (node === undefined) {
      const title = edges[edge].map((end) => names[end]).join(directed ? " → " : " – ");
      return { title, rows: rows({ ...(weights && { Weight: weights }), ...edgeFacts }, edge) };
    }
    const strength = weights && this.edgesAt[node].reduce((sum, e) => sum + weights[e], 0);
    const memberships = panels.filter((p) => p.labels).map((p) => [p.title, communityName(p, p.labels[node])]);
    return {
      title: names[node],
      rows: [
        ["Degree", formatted(this.edgesAt[node].length)],
        ...(weights ? [["Total weight", formatted(strength)]] : []),
        ...rows(nodeFacts, node),
        ...memberships,
      ],
    };
  }
}

export function communityName(panel, label) {
  return label < 0 ? "unknown" : (panel.communityNames?.[label] ?? `community ${label}`);
}

function shortened(name) {
  const letters = [...name];
  return letters.length > 24 ? `${letters.slice(0, 23).join("")}…` : name;
}

function distanceToLine(x, y, [x1, y1, x2, y2]) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = Math.min(Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x - x1 - along * dx, y - y1 - along * dy);
}

function mix(ramp, share) {
  const position = share * (ramp.length - 1);
  const stop = Math.min(Math.floor(position), ramp.length - 2);
  const channel = (colour, i) => parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16);
  const blend = (i) => channel(ramp[stop], i) + (channel(ramp[stop + 1], i) - channel(ramp[stop], i)) * (position - stop);
  return `rgb(${[0, 1, 2].map((i) => Math.round(blend(i))).join(", ")})`;
}
