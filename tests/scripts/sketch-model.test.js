import assert from "node:assert/strict";
import { test } from "node:test";
import {
  edgeKey,
  freeName,
  freePoint,
  withEdge,
  withNode,
  without,
} from "../../rnbrw_app/web/sketchpad/sketch-model.js";

const PATH = {
  names: ["A", "B", "C", "D"],
  edges: [
    [0, 1],
    [1, 2],
    [3, 2],
  ],
  points: [
    [0, 0],
    [1, 0],
    [2, 0],
    [3, 0],
  ],
};

test("a new node takes the first free name, and AA follows Z", () => {
  assert.deepEqual([freeName(["A", "C"]), freeName([..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"])], ["B", "AA"]);
});

test("a loop or a second edge changes nothing", () => {
  assert.ok(withEdge(PATH, 1, 1) === PATH && withEdge(PATH, 2, 3) === PATH);
  assert.deepEqual(withEdge(PATH, 3, 0).edges.at(-1), [0, 3]);
});

test("a deleted node takes its edges along, and the others keep their ends", () => {
  const rest = without(PATH, { node: 1 });
  assert.deepEqual([rest.edges.length, edgeKey(rest, 0), rest.points[1]], [1, edgeKey(PATH, 2), [2, 0]]);
});

test("of the first six nodes from the keyboard, no three lie on a line", () => {
  let sketch = { names: [], edges: [], points: [] };
  for (let k = 0; k < 6; k++) sketch = withNode(sketch, freePoint(sketch));
  const { points } = sketch;
  for (const a of points)
    for (const b of points.filter((x) => x !== a))
      for (const c of points.filter((x) => x !== a && x !== b)) {
        const twiceArea = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
        assert.ok(twiceArea / Math.hypot(b[0] - a[0], b[1] - a[1]) > 8);
      }
});
