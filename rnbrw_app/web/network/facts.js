// @ts-check
// The rows of a tooltip or a card, from the library's tables of facts.

import { formatted, percent } from "../dom.js";

/** @import { Fact, Row } from "../types.d.ts" */

/**
 * @param {Fact[] | undefined} facts
 * @param {number} row The number of a node, an edge or a community.
 * @returns {Row[]}
 */
export function rowsOf(facts, row) {
  const known = (facts ?? []).filter(({ values }) => values[row] != null);
  return known.map(({ title, isShare, values }) => [title, (isShare ? percent : formatted)(values[row])]);
}
