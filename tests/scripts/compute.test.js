// The browser's computing, held to Python's.

import assert from "node:assert/strict";
import { test } from "node:test";
import { houseFinding } from "../../rnbrw_app/web/classroom/house.js";
import { sum } from "../../rnbrw_app/web/compute/graph.js";
import { detect, fourPartitions } from "../../rnbrw_app/web/compute/partitions.js";
import { edgeOrbits } from "../../rnbrw_app/web/compute/symmetry.js";
import { cyclesOn, estimate, recordRun, shareText, weigh } from "../../rnbrw_app/web/compute/walks.js";
import { sketchIn } from "../../rnbrw_app/web/sketchpad/sketch-address.js";
import { reference } from "./data.js";

const drawn = (edges) => sketchIn(new URLSearchParams({ edges }));
const mean = (values) => sum(values) / values.length;
const gap = (values, expected) => Math.max(...values.map((value, edge) => Math.abs(value - expected[edge])));
const HOUSE = drawn("A-B,A-C,B-D,C-D,C-E,D-E");

test("on 200 random graphs, the exact values are Python's under either credit", () => {
  assert.equal(reference.small.length, 200);
  for (const each of reference.small)
    for (const credit of ["closing", "cycle"]) {
      const { values, isExact } = weigh(each.graph, credit);
      assert.ok(isExact && gap(values, each[credit]) < 1e-9);
    }
});

test("on those graphs, an estimate lies within its stated error", () => {
  for (const { graph, closing } of reference.small.filter((each) => each.closing.some(Boolean))) {
    const { values, error } = estimate(graph, "closing", 5000);
    assert.ok(gap(values, closing) < error && error < 0.1);
  }
});

test("a graph with too many walks to list is estimated, within a small error", () => {
  for (const each of reference.dense)
    for (const credit of ["closing", "cycle"]) {
      const { values, isExact, error } = weigh(each.graph, credit);
      assert.ok(!isExact && gap(values, each[credit]) < error && error < 0.003);
    }
});

test("a run's 95% bands hold the exact value about that often", () => {
  const hits = reference.small.flatMap(({ graph, closing }, seed) => {
    const last = recordRun(graph, { goal: 1000, seed, credit: "closing" }).at(-1);
    return closing.flatMap((value, edge) =>
      value ? Number(Math.abs(last.shares[edge] - value) <= last.reaches[edge]) : [],
    );
  });
  assert.ok(Math.abs(mean(hits) - 0.95) < 0.02, `${mean(hits)}`);
});

for (const size of ["small", "large"])
  for (const title of ["Louvain", "RNBRW + Louvain", "CNM", "RNBRW + CNM"])
    test(`on ${size} graphs, ${title} is on average as modular as igraph's`, (context) => {
      const differences = reference[size].map(({ graph, closing, modularities }) => {
        const weights = title.includes("+") ? { values: closing } : null;
        const [ours, theirs] = [
          detect(graph, title.split(" ").at(-1), weights, modularities[title].length).map((x) => x.modularity),
          modularities[title],
        ];
        return [ours[0] - Math.max(...theirs), mean(ours) - mean(theirs)];
      });
      const [best, usual] = [0, 1].map((k) => mean(differences.map((pair) => pair[k])));
      context.diagnostic(`best run ${best.toFixed(4)}, mean run ${usual.toFixed(4)}`);
      assert.ok(Math.abs(best) < 0.005 && Math.abs(usual) < 0.005);
    });

test("the house reads as fractions or decimals, and its ceiling closes a triangle and a square", () => {
  const weights = weigh(HOUSE);
  const texts = HOUSE.edges.map((_, edge) => shareText(weights, edge));
  assert.deepEqual([...texts, shareText(weights, 3, true)], ["1/12", "7/48", "7/48", "7/24", "1/6", "1/6", "0.292"]);
  const cycles = cyclesOn(HOUSE, 3).cycles.map(({ nodes, share }) => `${nodes} ${Math.round(7e6 * share) / 1e6}`);
  assert.deepEqual(cycles, ["2,4,3 4", "2,0,1,3 3"]);
});

test("a bridge closes no cycle, and all four partitions cut it alike", () => {
  const bridged = drawn("A-B,A-C,B-C,C-D,D-E,D-F,E-F");
  assert.match(cyclesOn(bridged, 3).summary, /is a bridge/);
  for (const { labels } of fourPartitions(bridged, weigh(bridged))) assert.deepEqual(labels, [0, 0, 0, 1, 1, 1]);
});

test("edges are alike only where a symmetry joins them, also when all degrees are equal", () => {
  assert.deepEqual(edgeOrbits(HOUSE), [0, 1, 1, 3, 4, 4]);
  assert.deepEqual(edgeOrbits(drawn("A-B,B-C,C-A,D-E,E-F,F-D,A-D,B-E,C-F")), [0, 0, 0, 0, 0, 0, 6, 6, 6]);
});

test("the house lesson says what is true of the edges it has", () => {
  const finding = (graph, last) => houseFinding(graph, weigh(graph), last);
  const shares = [1 / 12, 7 / 48, 7 / 48, 1 / 4, 1 / 6, 1 / 6];
  assert.equal(
    finding(HOUSE, { walkers: 1000, shares }),
    "C–D scores 7/24 (0.292) of the points. After 1,000 walkers, the tally is off by at most 0.042.",
  );
  assert.match(finding(drawn("A-B,A-C,B-C")), /^Every edge scores 1\/3/);
  assert.match(finding(drawn("A-B,A-C,B-C,C-D")), /^A–C, B–C each score 2\/5.* No cycle runs through C–D\./);
  assert.match(finding(drawn("A-B,B-C")), /^Without a cycle/);
  assert.match(finding(drawn("")), /^Without an edge/);
});
