// @ts-check
// Where the labels of a picture go. The most important come first, and none overlaps another.

/** @import { Viewport } from "../types.d.ts" */
/** @typedef {[left: number, top: number, right: number, bottom: number]} Box */
/** @typedef {(across: number, down: number) => Iterable<number[]>} Spots For a label of twice that size. */

// A saved figure cannot take the page's own font along. With one font for both, both get the same labels.
export const FONT = "Arial, Helvetica, sans-serif";
const LONGEST = 26;
const [CROWD, NAMED_IN_A_CROWD] = [260, 30];
const FEW_NODES = 200; // with so few in view, a label also keeps off the other nodes
const CELL = 24;
const [RINGS, RING_GAP, SPOKES] = [16, 14, 12];

/** @type {Map<string, number>} */
const widths = new Map();
/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

// Boxes, filed by the cells of a grid that they touch.
class Obstacles {
  /** @type {Map<number, Box[]>} */
  cells = new Map();

  /**
   * @param {Box} box
   * @param {(cell: number) => unknown} visit It ends the round by returning true.
   */
  someCell([left, top, right, bottom], visit) {
    for (let row = Math.floor(top / CELL); row * CELL <= bottom; row++)
      for (let column = Math.floor(left / CELL); column * CELL <= right; column++)
        if (visit(4096 * row + column) === true) return true;
    return false;
  }

  /** @param {Box} box */
  add(box) {
    this.someCell(box, (cell) => this.cells.get(cell)?.push(box) ?? this.cells.set(cell, [box]));
  }

  /** @param {Box} box */
  hit(box) {
    const [left, top, right, bottom] = [box[0] - 1, box[1] - 1, box[2] + 1, box[3] + 1];
    const overlaps = (/** @type {Box} */ other) =>
      other[0] < right && left < other[2] && other[1] < bottom && top < other[3];
    return this.someCell([left, top, right, bottom], (cell) => this.cells.get(cell)?.some(overlaps));
  }
}

/**
 * Each has a text, a font, a centre and a box in pixels. A community's also has a colour and a thing, and if it
 * had to move away from its nodes, an anchor among them.
 * @param {any} scene
 * @param {unknown} panel
 * @param {Viewport} view
 */
export function placeLabels(scene, panel, view) {
  /** @type {object[]} */
  const placed = [];
  const taken = new Obstacles();
  /** @type {(words: string, style: { size: number, bold?: boolean }, spots: Spots, dots?: Obstacles) => boolean} */
  const place = (words, style, spots, dots) => {
    const { size, bold } = style;
    const [text, font] = [shortened(words), fontOf(size, bold)];
    const [across, down] = [widthOf(text, font) / 2 + (bold ? 6 : 2), size / 2 + (bold ? 3.5 : 1)];
    for (const spot of spots(across, down)) {
      const x = Math.min(Math.max(spot[0], across + 2), view.width - across - 2);
      const y = Math.min(Math.max(spot[1], down + 2), view.height - down - 2);
      /** @type {Box} */
      const box = [x - across, y - down, x + across, y + down];
      if (taken.hit(box) || dots?.hit(box)) continue;
      taken.add(box);
      placed.push({ text, font, x, y, box, ...style });
      return true;
    }
    return false;
  };

  const unit = scene.radius(view.scale);
  const dot = (/** @type {number} */ node) => [view.x(scene.x[node]), view.y(scene.y[node]), unit * scene.size(node)];
  const inView = (/** @type {number} */ node) =>
    view.holds(view.x(scene.x[node]), view.y(scene.y[node]), 0) && scene.isNodeShown(node);
  /** @type {number[]} */
  const named = scene.namedNodes(view, inView);
  const wanted = named.length > CROWD ? named.slice(0, NAMED_IN_A_CROWD) : named;
  const near = wanted.length || scene.keepsNodesClear ? scene.byDegree.filter(inView) : [];
  const dots = new Obstacles();
  for (const node of near.length <= FEW_NODES || scene.keepsNodesClear ? near : []) {
    const [x, y, radius] = dot(node);
    const reach = Math.max(radius - 2, 0);
    dots.add([x - reach, y - reach, x + reach, y + reach]);
  }

  for (const { text, x, y, reach, ...style } of scene.headings(view)) {
    /** @type {Spots} */
    const onRim = (_, down) => {
      const rims = [y - reach - 0.6 * down, y + reach + 0.6 * down].filter((rim) => view.holds(x, rim, down));
      return [...rims, y].map((height) => [x, height]);
    };
    if (scene.keepsNodesClear) place(text, { ...style, bold: true, anchor: [x, y] }, around(x, y), dots);
    else place(text, { ...style, bold: true }, onRim);
  }

  for (const [rank, node] of wanted.entries()) {
    const [x, y, radius] = dot(node);
    /** @type {Spots} */
    const spots = (across, down) => [
      [x, y - radius - down - 1],
      [x, y + radius + down + 1],
      [x + radius + across + 1, y],
      [x - radius - across - 1, y],
    ];
    const [name, mayCover] = [scene.labelOf(node), scene.keepsNodesClear ? node === scene.picked?.centre : rank < 12];
    if (!place(name, { size: 12.5 }, spots, dots) && mayCover) place(name, { size: 12.5 }, spots);
  }

  for (const { text, x, y } of scene.edgeLabels(panel, view)) place(text, { size: 13 }, () => [[x, y]]);
  return placed;
}

/**
 * In ever wider rings about a point.
 * @param {number} x
 * @param {number} y
 * @returns {Spots}
 */
function around(x, y) {
  return function* (across, down) {
    for (let reach = RING_GAP; reach <= RINGS * RING_GAP; reach += RING_GAP) {
      for (let spoke = 0; spoke < SPOKES; spoke++) {
        const angle = (2 * Math.PI * spoke) / SPOKES;
        yield [x + (reach + across) * Math.sin(angle), y - (reach + down) * Math.cos(angle)];
      }
    }
  };
}

/** @param {number} size */
export function fontOf(size, isBold = false) {
  return `${isBold ? 600 : 400} ${size}px ${FONT}`;
}

/**
 * @param {string} text
 * @param {string} font
 */
export function widthOf(text, font) {
  const key = `${font}|${text}`;
  ruler ??= /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  if (!widths.has(key)) {
    if (widths.size > 50_000) widths.clear();
    ruler.font = font;
    widths.set(key, ruler.measureText(text).width);
  }
  return Number(widths.get(key));
}

/**
 * The lines of a text, broken between words, or within a word that is too long.
 * @param {string} text
 * @param {string} font
 * @param {number} width
 */
export function wrapped(text, font, width) {
  const lines = [""];
  for (const word of text.split(/(?<= )/)) {
    for (const piece of widthOf(word, font) > width ? word : [word]) {
      if (widthOf((lines[lines.length - 1] + piece).trimEnd(), font) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd()).filter(Boolean);
}

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST + 1 ? `${letters.slice(0, LONGEST).join("")}…` : name;
}
