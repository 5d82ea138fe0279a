// @ts-check
// A student's tries at each question. They outlast a new edition of the file.

import { wordsOf } from "../compute/questions.js";
import { counted } from "../dom.js";
import { questionIn } from "../sketchpad/sketch-address.js";
import { keep, kept } from "../sketchpad/sketch-storage.js";

/**
 * The same for every link to a question, however it is escaped and wherever it puts the nodes.
 * @param {string} address
 */
function keyOf(address) {
  const query = new URLSearchParams(address);
  return `tries ${JSON.stringify(["edges", "ask", "edge"].map((part) => query.get(part)))}`;
}

/**
 * @param {string} address
 * @returns {boolean[]} Whether each was right.
 */
function triesAt(address) {
  return kept(keyOf(address), []);
}

/**
 * @param {string} address
 * @param {boolean} isRight
 */
export function recordTry(address, isRight) {
  keep(keyOf(address), [...triesAt(address), isRight]);
}

/** @param {string} address */
export function forgetTries(address) {
  keep(keyOf(address), []);
}

/** @param {string} address */
export function standingOf(address) {
  const tries = triesAt(address);
  if (tries.includes(true)) return tries[0] ? "Right at the first try" : `Right at try ${tries.indexOf(true) + 1}`;
  return tries.length ? `Not yet right after ${counted(tries.length, "try", "tries")}` : "Not tried";
}

/** @param {string} address */
export function titleOf(address) {
  return wordsOf(questionIn(new URLSearchParams(address)), "title");
}
