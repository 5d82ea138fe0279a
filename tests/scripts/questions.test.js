// Marks are fair: they follow from the graph's shape, and not from its names or their order.

import assert from "node:assert/strict";
import { test } from "node:test";
import { edgeName, randomFrom } from "../../rnbrw_app/web/compute/graph.js";
import { mark, numberIn } from "../../rnbrw_app/web/compute/questions.js";
import { weigh } from "../../rnbrw_app/web/compute/walks.js";
import { questionIn } from "../../rnbrw_app/web/sketchpad/sketch-address.js";
import { classroom, reference } from "./data.js";

const asked = (address) => questionIn(new URLSearchParams(address));
const lessons = Object.fromEntries(classroom.lessons.map(({ name, question }) => [name, asked(question)]));
const HOUSE = "edges=A-B,A-C,B-D,C-D,C-E,D-E";
const RING = asked("edges=A-B,B-C,C-D,D-E,E-F,F-A&ask=cut");
const random = randomFrom(1);

function among(nodes, areJoined, ask = "heaviest") {
  const all = [...Array(nodes).keys()];
  const edges = all.flatMap((b) => all.flatMap((a) => (a < b && areJoined(a, b) ? `${a}-${b}` : [])));
  return asked(`edges=${edges}&nodes=${all}&ask=${ask}`);
}

const ALIKE = [
  among(10, () => true),
  among(12, (a, b) => a < 6 && b >= 6),
  among(16, (a, b) => [1, 2, 4, 8].includes(a ^ b)),
];

function shuffled(items) {
  const order = [];
  for (const item of items) order.splice(random(order.length + 1), 0, item);
  return order;
}

function cutting(question, names) {
  const all = question.sketch.edges.map((_, edge) => edgeName(question.sketch, edge));
  return mark(question, { edges: names.map((name) => all.indexOf(name)) });
}

const rowOf = (edges, [a, b]) => edges.findIndex((ends) => ends.includes(a) && ends.includes(b));

/** A random symmetry, found by trying images for one node after another. */
function symmetry({ names, edges }, images = []) {
  if (images.length === names.length) return images;
  for (const image of shuffled([...names.keys()].filter((node) => !images.includes(node)))) {
    const fits = images.every(
      (other, node) => rowOf(edges, [node, images.length]) < 0 === rowOf(edges, [other, image]) < 0,
    );
    const found = fits && symmetry({ names, edges }, [...images, image]);
    if (found) return found;
  }
}

/** The question and the answer with each node at its image, on a graph with these edges. */
function carried(question, answer, images, edges) {
  const moved = (ends) => ends?.map((end) => images[end]);
  const row = (edge) => (edge < 0 ? edge : rowOf(edges, moved(question.sketch.edges[edge])));
  return [
    { ...question, sketch: { ...question.sketch, edges }, edge: row(question.edge) },
    { ...answer, edges: answer.edges.map(row), added: moved(answer.added) },
  ];
}

/** Right ones, wrong ones, and ones at the border between them. */
function answersTo(question) {
  const { kind, sketch, edge } = question;
  const { values, error } = weigh(sketch);
  const ranked = [...values.keys()].sort((a, b) => values[b] - values[a]);
  if (kind === "probability")
    return [0, 0.00499, 0.00501, 0.3].map((off) => ({ edges: [], text: (values[edge] + error + off).toFixed(9) }));
  if (kind === "heaviest") {
    const { length } = mark(question, { edges: [0] }).right;
    return [...new Set([ranked[length - 1], ranked[length] ?? 0])].map((each) => ({ edges: [each] }));
  }
  if (kind === "add") {
    const pairs = [...sketch.names.keys()].flatMap((b) => [...Array(b).keys()].map((a) => [a, b]));
    return [undefined, ...pairs.filter((ends) => rowOf(sketch.edges, ends) < 0)].map((added) => ({ edges: [], added }));
  }
  const { right } = mark(question, { edges: [] });
  const halves = [1, 2, 3].map(() => sketch.names.map(() => random(2)));
  const splits = halves.map((side) =>
    ranked.filter((each) => side[sketch.edges[each][0]] !== side[sketch.edges[each][1]]),
  );
  return [right, right.slice(1), ranked, ...splits].map((edges) => ({ edges }));
}

test("no mark changes when the graph is relabelled at random, or turned by a symmetry", () => {
  const [{ graph: dense }, { graph: large }] = [reference.dense[0], reference.large[0]];
  const questions = [
    ...Object.values(lessons),
    RING,
    ALIKE[2],
    among(12, (a, b) => a % 2 === b % 2 || b === a + 1, "cut"),
    { kind: "heaviest", sketch: dense, edge: -1 },
    { kind: "probability", sketch: dense, edge: 5 },
    { kind: "cut", sketch: large, edge: -1 },
    among(10, (a, b) => a > 0 || b > 2, "add&edge=3-4"),
    ...reference.small.slice(0, 12).map(({ graph }) => ({ kind: "cut", sketch: graph, edge: -1 })),
  ];
  const seen = new Set();
  for (const question of questions)
    for (const answer of answersTo(question)) {
      const [{ sketch }, { isRight }] = [question, mark(question, answer)];
      const images = shuffled([...sketch.names.keys()]);
      const edges = shuffled(sketch.edges).map((ends) => shuffled(ends).map((end) => images[end]));
      assert.equal(mark(...carried(question, answer, images, edges)).isRight, isRight);
      if (sketch !== large)
        assert.equal(mark(...carried(question, answer, symmetry(sketch), sketch.edges)).isRight, isRight);
      seen.add(`${question.kind} ${isRight}`);
    }
  assert.equal(seen.size, 8);
});

test("a cut is right if it is as modular as Louvain's, and plainly wrong ones are refused", () => {
  const right = [
    ["B–C", "E–F"],
    ["A–B", "D–E"],
    ["A–B", "C–D", "E–F"],
  ];
  for (const cut of right) assert.ok(cutting(RING, cut).isRight);
  for (const cut of [[], ["A–B"], ["A–B", "B–C"], ["A–B", "C–D"]]) assert.ok(!cutting(RING, cut).isRight);
  const grid = lessons.belief;
  for (const cut of [
    ["B–C", "E–F", "H–I"],
    ["A–B", "D–E", "G–H"],
  ])
    assert.ok(cutting(grid, cut).isRight);
  for (const cut of [[], ["A–B", "A–D"]]) assert.ok(!cutting(grid, cut).isRight);
  const idle = cutting(grid, ["B–C", "E–F", "H–I", "A–D"]);
  assert.ok(!idle.isRight && idle.text.includes("the ends of A–D are still joined"));
});

test("where all edges are alike, each is the heaviest, and the mark says that it rests on an estimate", () => {
  for (const question of ALIKE) {
    const { right, text } = mark(question, { edges: [0] });
    assert.equal(right.length, question.sketch.edges.length);
    assert.match(text, /any edge that they cannot tell from the heaviest is right/);
  }
});

test("under an estimate, the truly heaviest edge is right, and the truly lightest is wrong", () => {
  for (const { graph, closing } of reference.dense) {
    const { right } = mark({ kind: "heaviest", sketch: graph }, { edges: [0] });
    assert.deepEqual(
      [Math.max, Math.min].map((end) => right.includes(closing.indexOf(end(...closing)))),
      [true, false],
    );
  }
});

test("a miss is told with the student's answer and the right one", () => {
  assert.deepEqual(mark(asked(`${HOUSE}&ask=heaviest`), { edges: [0] }), {
    isRight: false,
    text: "You chose A–B, which has 1/12 (0.083). C–D is the heaviest, with 7/24 (0.292).",
    right: [3],
  });
  const kite = asked("edges=A-B,B-C,C-A,C-D&ask=add&edge=A-C");
  assert.match(mark(kite, { added: [1, 3] }).text, /^You added B–D, .* Adding A–D would do it\.$/);
  assert.deepEqual(
    [[0, 3], undefined].map((added) => mark(kite, { added }).isRight),
    [true, false],
  );
  assert.ok(mark(asked("edges=A-B,B-C,C-D&ask=add&edge=C-D"), {}).isRight);
});

test("a probability may be a fraction, a decimal or a percentage, within 0.005", () => {
  const question = asked(`${HOUSE}&ask=probability&edge=D-C`);
  const marks = [" 7 / 24 ", "29,6 %", ".29", "0.286", "1/3"].map((text) => mark(question, { text }).isRight);
  assert.deepEqual(marks, [true, true, true, false, false]);
  assert.ok(["1e-1", "1/0", "", "a", "7 24"].map(numberIn).every(Number.isNaN));
});

test("the house lesson's question has a solution", () => {
  assert.match(mark(lessons.house, {}).text, /Adding .*B–D would do it/);
});
