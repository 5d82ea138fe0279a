// The house graph with its exact weights, 12π: the ceiling has 3.5 and the roof 2.2.

import assert from "node:assert/strict";
import { test } from "node:test";
import { mix, Scene } from "../../rnbrw_app/web/network/scene.js";
import { house } from "./data.js";

const THEME = { dark: false, text: "black", faint: () => "grey" };
const CEILING = house.weights.indexOf(Math.max(...house.weights));

test("the heaviest edge is drawn last and widest", () => {
  const strokes = new Scene(house).strokes(house.panels[0], THEME, 1);
  assert.deepEqual(strokes.at(-1).edges, [CEILING]);
  assert.ok(strokes.slice(0, -1).every(({ width }) => width < strokes.at(-1).width));
});

test("the threshold hides the lighter edges, and keeps one that equals it", () => {
  const scene = Object.assign(new Scene(house), { threshold: 3.5 });
  assert.deepEqual(
    scene.strokes(house.panels[0], THEME, 1).flatMap(({ edges }) => edges),
    [CEILING],
  );
});

test("a click in the middle of an edge finds it, with its weight", () => {
  const scene = new Scene(house);
  const [[x1, y1, x2, y2]] = scene.lines(CEILING, 1);
  const thing = scene.at({ x: (x1 + x2) / 2, y: (y1 + y2) / 2 }, 1);
  assert.deepEqual(thing, { edge: CEILING });
  assert.deepEqual(scene.describe(thing).rows, [["Weight", "3.5"]]);
});

test("picking a node lights its neighbours", () => {
  const scene = new Scene(house);
  scene.pick({ node: house.edges[CEILING][0] });
  assert.deepEqual([scene.picked.nodes.size, scene.picked.edges.size], [4, 3]);
});

test("colours mix evenly between the stops of a ramp", () => {
  assert.equal(mix(["#000000", "#6400c8", "#ffffff"], 0.25), "rgb(50, 0, 100)");
});
