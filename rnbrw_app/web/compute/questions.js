// @ts-check
// The kinds of question, and their marking. An answer is worked out from the graph each time, and never stored.

import { components, edgeName, edgeNames, hasCycle } from "./graph.js";
import { detect, LOUVAIN_RUNS, modularity, modularityMatrix } from "./partitions.js";
import { fractionAndDecimal, heaviest, shareText, weigh } from "./walks.js";

/** @import { Answer, Ends, Marked, Question, SmallGraph, Weights } from "../types.d.ts" */
/** @typedef {(question: Question, answer: Answer) => Marked} Marker */

const CLOSE_ENOUGH = 0.005;
const MOST_NODES_TO_ADD = 14; // beyond this, trying every new edge would take too long

/**
 * NaN unless it is a decimal, a fraction or a percentage.
 * @param {string} text
 */
export function numberIn(text) {
  const plain = text.replace(/\s*([/%])\s*/g, "$1").replace(",", ".");
  const [, above, below = 1, percent] = plain.trim().match(/^(\d*\.?\d+)(?:\/(0*[1-9]\d*))?(%)?$/) ?? [];
  return Number(above) / Number(below) / (percent ? 100 : 1);
}

/** @param {Weights} weights */
function estimated({ error }) {
  return `The weights are estimates, good to about ${error.toPrecision(1)}`;
}

/** @type {Marker} */
function markHeaviest({ sketch }, { edges: [chosen] }) {
  const weights = weigh(sketch);
  const right = heaviest(weights).sort((a, b) => (weights.isExact ? 0 : weights.values[b] - weights.values[a]));
  const verb =
    right.length === 1 ? "is the heaviest, with" : `are the heaviest, ${weights.isExact ? "each with" : "with up to"}`;
  const words = [
    `You chose ${edgeName(sketch, chosen)}, which has ${fractionAndDecimal(weights, chosen)}.`,
    `${edgeNames(sketch, right)} ${verb} ${fractionAndDecimal(weights, right[0])}.`,
  ];
  if (!weights.isExact)
    words.push(`${estimated(weights)}, so any edge that they cannot tell from the heaviest is right.`);
  return { isRight: right.includes(chosen), text: words.join(" "), right };
}

/** @type {Marker} */
function markProbability({ sketch, edge }, { text }) {
  const weights = weigh(sketch);
  const words = [
    `You said ${text}. The probability of ${edgeName(sketch, edge)} is ${fractionAndDecimal(weights, edge)}.`,
  ];
  if (!weights.isExact) words.push(`${estimated(weights)}, and the mark allows for that.`);
  const isRight = Math.abs(numberIn(text) - weights.values[edge]) <= CLOSE_ENOUGH + weights.error;
  return { isRight, text: words.join(" "), right: [] };
}

/** @type {Marker} */
function markCut({ sketch }, { edges: chosen }) {
  /** @param {number[]} labels */
  const between = (labels) => sketch.edges.flatMap(([a, b], edge) => (labels[a] === labels[b] ? [] : [edge]));
  const weights = weigh(sketch);
  const [runs, parts] = [detect(sketch, "Louvain", weights), components(sketch, chosen)];
  const [own, needed] = [modularity(modularityMatrix(sketch, weights), parts), runs[runs.length - 1].modularity];
  const idle = chosen.filter((edge) => !between(parts).includes(edge));
  // The margin of exact weights covers their rounding in the matrix.
  const isRight = !idle.length && own >= needed - Math.max(weights.error, 1e-7);
  const best = between(runs[0].labels);
  /** @param {number} value */
  const figure = (value) => (Math.abs(value) < 5e-4 ? 0 : value).toFixed(3).replace("-", "−");
  const outcome = idle.length
    ? `but the ends of ${edgeNames(sketch, idle)} are still joined by other edges`
    : `for a modularity of ${figure(own)}`;
  const words = [
    `You cut ${edgeNames(sketch, chosen) || "no edge"}, ${outcome}.`,
    `Louvain's best run cuts ${edgeNames(sketch, best) || "no edge"}, for ${figure(runs[0].modularity)}.`,
    `Any cut that reaches ${figure(needed)} is right, since one of its ${LOUVAIN_RUNS} runs does no better.`,
  ];
  if (!weights.isExact) words.push(`${estimated(weights)}, so a cut may fall short by that much.`);
  return { isRight, text: words.join(" "), right: isRight ? chosen : best };
}

/** @type {Marker} Without a new edge, the answer says that none will do. */
function markAdded({ sketch, edge }, { added }) {
  /** @param {Ends} ends */
  const attempt = (ends) => {
    const graph = { names: sketch.names, edges: [...sketch.edges, ends] };
    const weights = weigh(graph);
    const [best, { values }] = [heaviest(weights), weights];
    // Edges that are alike have the very same estimate. Any other near tie is settled for the student.
    const isInDoubt = !weights.isExact && values.filter((value) => value === values[edge]).length === 1;
    const works = values[edge] > 0 && best.includes(edge) && (best.length === 1 || isInDoubt);
    return { ends, graph, weights, best, works, isSure: works && best.length === 1 };
  };
  const words = [];
  if (added) {
    const { graph, weights, best, works, isSure } = attempt(added);
    const [name, rivals] = [edgeName(graph, sketch.edges.length), best.filter((each) => each !== edge)];
    words.push(`You added ${name}, and now ${edgeName(graph, edge)} has ${shareText(weights, edge)}.`);
    if (isSure) words.push("That is more than any other edge.");
    else if (works) words.push(`${estimated(weights)}, and cannot tell it from the heaviest, so that counts.`);
    else words.push(`The most is ${shareText(weights, best[0])}, on ${edgeNames(graph, rivals)}.`);
    if (works) return { isRight: true, text: words.join(" "), right: [sketch.edges.length] };
  } else words.push("You said that no edge will do.");
  const pairs = sketch.names.flatMap((_, b) => sketch.names.slice(0, b).map((_, a) => /** @type {Ends} */ ([a, b])));
  const free = pairs.filter(([a, b]) => !sketch.edges.some((ends) => ends.includes(a) && ends.includes(b)));
  const missed = free.filter((ends) => attempt(ends).isSure);
  const ways = edgeNames({ names: sketch.names, edges: missed }, [...missed.keys()]);
  words.push(ways ? `Adding ${missed.length > 1 ? "one of " : ""}${ways} would do it.` : "No single edge would do it.");
  return { isRight: !added && !missed.length, text: words.join(" "), right: [], missed };
}

/** @type {Record<string, { title: string, prompt: string, needsEdge?: boolean, mark: Marker }>} */
export const KINDS = {
  heaviest: {
    title: "Which edge is heaviest?",
    prompt: "Which edge closes the most cycles, and so is the heaviest? Choose it.",
    mark: markHeaviest,
  },
  probability: {
    title: "What is the probability of {edge}?",
    prompt: "Of the walks that close a cycle, what share close it on the edge {edge}?",
    needsEdge: true,
    mark: markProbability,
  },
  cut: {
    title: "Where will Louvain cut?",
    prompt: "Given RNBRW's weights, which edges will Louvain cut to make its communities? Choose them.",
    mark: markCut,
  },
  add: {
    title: "Add one edge to make {edge} the heaviest",
    prompt: "Add one edge, so that {edge} becomes heavier than every other edge. Drag from one node to another.",
    needsEdge: true,
    mark: markAdded,
  },
};

/**
 * Why a kind of question cannot be asked of this graph, if it cannot.
 * @param {string} kind
 * @param {SmallGraph} graph
 */
export function refusalOf(kind, graph) {
  if (kind !== "add") return hasCycle(graph) ? "" : "The sketch has no cycle, so there is nothing to ask about it.";
  return graph.names.length > MOST_NODES_TO_ADD ? `This kind of question takes up to ${MOST_NODES_TO_ADD} nodes.` : "";
}

/**
 * @param {Question} question
 * @param {"title" | "prompt"} part
 */
export function wordsOf({ kind, sketch, edge }, part) {
  return KINDS[kind][part].replace("{edge}", () => (edge < 0 ? "an edge" : edgeName(sketch, edge)));
}

/** @type {Marker} */
export function mark(question, answer) {
  return KINDS[question.kind].mark(question, answer);
}
