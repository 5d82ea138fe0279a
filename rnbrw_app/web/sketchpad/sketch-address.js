// @ts-check
// The address that holds a whole drawing, and any question on it. classroom/addresses.py reads the same.

import { KINDS, refusalOf } from "../compute/questions.js";
import { counted } from "../dom.js";
import { laidOut } from "./sketch-layout.js";
import { HEIGHT, MAX_EDGES, MAX_NODES, onPad, WIDTH } from "./sketch-model.js";

/** @import { Ends, Question, SketchData } from "../types.d.ts" */

const DRAWABLE = /^([^\p{C}\p{Z}]| ){1,30}$/u;

/** Its message is for the visitor. */
export class AddressError extends Error {}

/** @param {string} text */
function quoted(text) {
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}

/** @param {string} name */
function escaped(name) {
  return name.replace(/[-–,%]|^ | $/g, (sign) => (sign === "-" ? "%2D" : encodeURIComponent(sign)));
}

/**
 * Unlike decodeURIComponent, it leaves a stray % as it is.
 * @param {string} text
 */
function unescaped(text) {
  return new URLSearchParams(`name=${text.trim().replace(/[&+]/g, encodeURIComponent)}`).get("name") ?? "";
}

/** @param {string} text */
function endsIn(text) {
  const ends = text.split(/[-–]/).map(unescaped);
  if (ends.length === 2 && ends.every(Boolean) && ends[0] !== ends[1]) return ends;
  throw new AddressError(`${quoted(text)} is not an edge. Join two different names, such as edges=A-B,B-C,C-A.`);
}

/**
 * @param {URLSearchParams} query
 * @returns {SketchData}
 */
export function sketchIn(query) {
  /** @param {string} part */
  const items = (part) => (query.get(part) ?? "").split(",").flatMap((item) => item.trim() || []);
  const pairs = items("edges").map(endsIn);
  const names = [...new Set([...items("nodes").map(unescaped), ...pairs.flat()])];
  const distinct = [...new Map(pairs.map((ends) => [JSON.stringify(ends.toSorted()), ends])).values()];
  if (names.length > MAX_NODES || distinct.length > MAX_EDGES) {
    const size = `${counted(names.length, "node")} and ${counted(distinct.length, "edge")}`;
    throw new AddressError(`That graph has ${size}, and a sketch takes up to ${MAX_NODES} and ${MAX_EDGES}.`);
  }
  const odd = names.find((name) => !DRAWABLE.test(name));
  if (odd !== undefined) throw new AddressError(`The name ${quoted(odd)} cannot be drawn. Use 1 to 30 letters.`);
  const edges = distinct.map((ends) => /** @type {Ends} */ (ends.map((end) => names.indexOf(end))));
  if (!query.get("at")) return { names, edges, points: laidOut({ names, edges }) };
  const places = items("at");
  if (places.length !== names.length || !places.every((place) => /^\d{1,3}\.\d{1,3}$/.test(place))) {
    const how = `as in at=20.80,75.10 where the pad is ${WIDTH} wide and ${HEIGHT} high`;
    throw new AddressError(`Give "at" a place for each of the ${names.length} nodes, ${how}. Or leave it out.`);
  }
  return { names, edges, points: places.map((place) => onPad(place.split(".").map(Number))) };
}

/**
 * @param {URLSearchParams} query
 * @returns {Question}
 */
export function questionIn(query) {
  const [sketch, kind, named] = [sketchIn(query), query.get("ask") ?? "", query.get("edge") ?? ""];
  if (!Object.hasOwn(KINDS, kind))
    throw new AddressError(
      `There is no kind of question ${quoted(kind)}. Choose from ${Object.keys(KINDS).join(", ")}.`,
    );
  const ends = KINDS[kind].needsEdge ? endsIn(named) : [];
  const edge = sketch.edges.findIndex((pair) => pair.every((end) => ends.includes(sketch.names[end])));
  if (ends.length && edge < 0) throw new AddressError(`The question is on ${quoted(named)}, which the sketch lacks.`);
  if (refusalOf(kind, sketch)) throw new AddressError(refusalOf(kind, sketch));
  return { kind, sketch, edge };
}

/**
 * The parts of an address, with null for those that it can do without.
 * @param {{ sketch: SketchData, kind?: string, edge?: number }} question Or only a sketch.
 */
export function partsOf({ sketch: { names, edges, points }, kind, edge = -1 }) {
  const pairs = edges.map((ends) => ends.map((end) => escaped(names[end])).join("-"));
  const areImplied = `${[...new Set(edges.flat())]}` === `${[...names.keys()]}`;
  return {
    edges: pairs.join(","),
    nodes: areImplied ? null : names.map(escaped).join(","),
    at: points.map((point) => point.join(".")).join(",") || null,
    ask: kind ?? null,
    edge: pairs[edge] ?? null,
  };
}

/** @param {Record<string, string | null>} parts */
export function addressOf(parts) {
  const given = /** @type {[string, string][]} */ (Object.entries(parts).filter(([, text]) => text !== null));
  return `${new URLSearchParams(given)}`.replaceAll("%2C", ",");
}
