// @ts-check
// How the edges of a community scene are drawn.

/** @import { CommunityScene } from "./community-scene.js" */
/** @import { Theme } from "../types.d.ts" */

const WIDTHS = [0.5, 1, 1.8, 3, 4.6];

/**
 * The more edges share a place, the fainter each is, so that the nodes stay in front. Between two discs,
 * only those of the selection are drawn, since a band stands for the others.
 * @param {CommunityScene} scene
 * @param {Theme} theme
 * @param {number} scale
 */
export function edgeStrokes(scene, theme, scale) {
  const { edges } = scene.data;
  const { labels, discs } = scene.current;
  const { picked } = scene;
  /** @type {number[][]} */
  const [between, dimmed, ...inside] = [[], [], ...scene.members.map(() => [])];
  for (const [edge, [u, v]] of edges.entries()) {
    const [isLit, isInside] = [!picked || picked.edges.has(edge), labels[u] === labels[v]];
    const isInBand = !isInside && scene.hasDiscs && !(isLit && scene.showsSingleEdges);
    if (isInBand || !scene.isShown(edge)) continue;
    (isLit ? (isInside ? inside[labels[u]] : between) : dimmed).push(edge);
  }
  const zoom = (scale * Math.max(...scene.extent)) / 650;
  const width = (picked?.edges.size ?? edges.length) < 600 ? 1 : 0.7;
  const [most, crowd] = scene.showsSingleEdges ? [0.5, 20] : [0.17, 120];
  const faint = clamp((most * zoom) / Math.sqrt(1 + between.length / crowd), 0.012, most);
  const within = discs.map(({ label, radius }) => ({
    colour: scene.tintOf(label),
    width,
    alpha: clamp(((scene.hasDiscs ? 0.55 : 1.5) * radius * scale) / inside[label].length, 0.02, 0.55),
    edges: inside[label],
  }));
  const lit = [{ colour: theme.text, width, alpha: faint, edges: between }, ...within];
  return [
    { colour: theme.text, width: 0.7, alpha: 0.03, edges: edges.length > 4000 ? [] : dimmed },
    ...scene.ports.map((_, port) => portStroke(scene, port)),
    ...(scene.figure.widths ? byWidth(lit, scene.data.strengths) : lit),
    ...scene.cycleStrokes(),
  ].filter((batch) => batch.edges.length);
}

/**
 * @param {CommunityScene} scene
 * @param {number} port
 */
function portStroke(scene, port) {
  const { picked } = scene;
  const isLit = (/** @type {number} */ node) =>
    !picked ||
    (picked.centre === undefined ? picked.nodes.has(node) && (picked.port ?? port) === port : picked.centre === node);
  const links = [...scene.portLinks.entries()].filter(
    ([, link]) => link.port === port && isLit(link.node) && scene.isNodeShown(link.node),
  );
  const alpha = clamp((picked ? 1.6 : 0.8) / Math.sqrt(links.length + 4), 0.03, 0.6);
  const edges = links.map(([number]) => scene.data.edges.length + number);
  return { colour: scene.ports[port].colour, width: 1, alpha, edges };
}

/**
 * The width grows with the root of the weight, up to that of the heaviest edge.
 * @template {{ width: number, alpha: number, edges: number[] }} Batch
 * @param {Batch[]} batches
 * @param {number[]} strengths
 * @returns {Batch[]}
 */
function byWidth(batches, strengths) {
  const heaviest = strengths.reduce((a, b) => Math.max(a, b), 0) || 1;
  return batches.flatMap((batch) => {
    /** @type {number[][]} */
    const classes = WIDTHS.map(() => []);
    for (const edge of batch.edges) {
      const share = Math.sqrt(Math.max(strengths[edge], 0) / heaviest);
      classes[Math.min(Math.floor(share * WIDTHS.length), WIDTHS.length - 1)].push(edge);
    }
    const alphaOf = (/** @type {number} */ rank) => Math.min(batch.alpha * (1 + 0.5 * rank), 0.7);
    return classes.map((edges, rank) => ({ ...batch, width: batch.width * WIDTHS[rank], alpha: alphaOf(rank), edges }));
  });
}

/**
 * With an arrowhead at the rim of each node that an arc reaches, once nodes are large enough.
 * @param {CommunityScene} scene
 * @param {number} edge
 * @param {number} scale
 */
export function edgeLines(scene, edge, scale) {
  const { x, y, data } = scene;
  if (edge >= data.edges.length) {
    const { node, port } = scene.portLinks[edge - data.edges.length];
    return [[x[node], y[node], scene.ports[port].x, scene.ports[port].y]];
  }
  const [u, v] = data.edges[edge];
  const lines = [[x[u], y[u], x[v], y[v]]];
  const arrows = scene.figure.arrows && data.arrows && scene.radius(scale) > 2 ? data.arrows[edge] : 0;
  for (const [from, to] of [...(arrows & 1 ? [[u, v]] : []), ...(arrows & 2 ? [[v, u]] : [])]) {
    const pixel = 1 / scale / (Math.hypot(x[to] - x[from], y[to] - y[from]) || 1);
    const [dx, dy] = [(x[to] - x[from]) * pixel, (y[to] - y[from]) * pixel];
    const rim = scene.radius(scale) * scene.size(to) + 1.5;
    const [tipX, tipY] = [x[to] - rim * dx, y[to] - rim * dy];
    for (const side of [-3, 3]) lines.push([tipX, tipY, tipX - 7 * dx - side * dy, tipY - 7 * dy + side * dx]);
  }
  return lines;
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
