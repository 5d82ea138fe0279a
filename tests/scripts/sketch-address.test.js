import assert from "node:assert/strict";
import { test } from "node:test";
import { randomFrom } from "../../rnbrw_app/web/compute/graph.js";
import {
  AddressError,
  addressOf,
  partsOf,
  questionIn,
  sketchIn,
} from "../../rnbrw_app/web/sketchpad/sketch-address.js";
import { reference } from "./data.js";

const opened = (address) => sketchIn(new URLSearchParams(address));

test("the browser refuses the questions that the command refuses, and for the same cause", () => {
  const cause = (message) => message.split(/["']/)[0];
  for (const [address, refusal] of Object.entries(reference.refusals)) {
    const open = () => questionIn(new URLSearchParams(address));
    if (refusal)
      assert.throws(open, (error) => error instanceof AddressError && cause(error.message) === cause(refusal), address);
    else open();
  }
  assert.equal(Object.values(reference.refusals).filter(Boolean).length, 12);
});

test("an address that Python wrote gives its graph", () => {
  const { address, names, edges } = reference.odd;
  assert.deepEqual({ ...opened(address), points: null }, { names, edges, points: null });
});

test("the address holds the whole of any drawing", () => {
  const [random, signs] = [randomFrom(0), "ab-,%:.&=+ <é–#"];
  for (const { graph } of reference.small) {
    const names = graph.names.map((name) => `${signs[random(signs.length)]}${name}${signs[random(signs.length)]}`);
    const sketch = { names, edges: graph.edges, points: names.map(() => [random(151), random(101)]) };
    assert.deepEqual(opened(addressOf(partsOf({ sketch }))), sketch);
  }
});

test("without places, a path lies along the pad, and no graph's nodes fall together", () => {
  const xs = opened("edges=A-B,B-C,C-D,D-E").points.map(([x]) => x);
  assert.ok(Math.abs(xs[4] - xs[0]) >= 125);
  for (const { graph } of reference.small) {
    const { points } = opened(`nodes=${graph.names}&edges=${graph.edges.map((ends) => ends.join("-"))}`);
    for (const [k, [x, y]] of points.entries())
      assert.ok(points.slice(0, k).every(([a, b]) => Math.hypot(a - x, b - y) > 6));
  }
});
