// Six teams of 12 down to 7, which work in pairs, and a lone visitor. write_data.py makes them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { carriersOf } from "../../rnbrw_app/web/communities/community-bands.js";
import { withMove } from "../../rnbrw_app/web/communities/community-preview.js";
import { encloses } from "../../rnbrw_app/web/communities/community-regions.js";
import { CommunityScene } from "../../rnbrw_app/web/communities/community-scene.js";
import { staff } from "./data.js";

const THEME = { dark: false, text: "black", background: "white" };
const PAIRS = staff.viewState.outline.findIndex(({ count }) => count === 3);
const nodeOf = (name) => staff.names.indexOf(name);

function opened() {
  return new CommunityScene(structuredClone(staff));
}

test("a level that has not arrived leaves the last one up, and a new revision drops what was held", () => {
  const scene = opened();
  const { levels } = staff.viewState;
  scene.take({ ...staff.viewState, revision: "next", depth: PAIRS, levels: {}, details: {} });
  assert.deepEqual([scene.current.count, scene.held.levels], [6, {}]);
  scene.take({ ...staff.viewState, revision: "next", depth: PAIRS, levels: { [PAIRS]: levels[PAIRS] }, details: {} });
  assert.deepEqual([scene.current.count, scene.shownDepth, scene.confidence], [3, PAIRS, null]);
});

test("a node's links are counted by community", () => {
  const links = opened().linksOf([nodeOf("La0")]);
  assert.deepEqual(links[0], { community: 2, edges: 9 });
  assert.deepEqual(links.map(({ community }) => community).sort(), [0, 2, 3, 4]);
});

test("a preview puts moved nodes in their new disc, and drops a disc that is left empty", () => {
  const scene = opened();
  const merged = withMove(scene.current, scene.members[5], 0);
  const { x, y, radius } = merged.discs[0];
  assert.deepEqual([merged.count, merged.sizes[0], merged.sizes[5], scene.current.sizes[0]], [5, 19, 0, 12]);
  for (const node of scene.members[5])
    assert.ok(Math.hypot(merged.positions.x[node] - x, merged.positions.y[node] - y) < radius);
  scene.show(withMove(scene.current, [nodeOf("De3")], null));
  assert.deepEqual([scene.current.count, scene.members.at(-1)], [7, [nodeOf("De3")]]);
});

test("a lasso holds what is inside it, also where it bends back", () => {
  const hook = [
    [0, 0],
    [9, 0],
    [9, 9],
    [6, 9],
    [6, 3],
    [0, 3],
  ].map(([x, y]) => ({ x, y }));
  assert.deepEqual(
    [
      [1, 1],
      [7, 8],
      [2, 8],
    ].map(([x, y]) => encloses(hook, { x, y })),
    [true, true, false],
  );
});

test("a label can come from any column, and a placed node is ringed", () => {
  const scene = opened();
  scene.figure = { ...scene.figure, label: "team" };
  assert.deepEqual(
    ["La0", "Visitor"].map((name) => scene.labelOf(nodeOf(name))),
    ["Law", ""],
  );
  scene.placed = new Set([4]);
  assert.deepEqual(
    scene
      .dots(null, THEME)
      .filter(({ rim }) => rim === THEME.text)
      .flatMap(({ nodes }) => nodes),
    [4],
  );
});

test("a heavier edge is wider, and an arrowhead ends at the rim of the node that the arc reaches", () => {
  const scene = opened();
  scene.figure = { ...scene.figure, widths: true };
  scene.data.strengths = staff.edges.map((_, edge) => (edge === 7 ? 100 : 1));
  const [widest] = scene.strokes(null, THEME, 1).sort((a, b) => b.width - a.width);
  assert.deepEqual(widest.edges, [7]);
  scene.data.arrows = staff.edges.map(() => 2);
  const [[x, y], [tipX, tipY]] = scene.lines(0, 1);
  assert.ok(Math.abs(Math.hypot(tipX - x, tipY - y) - scene.radius(1) * scene.size(staff.edges[0][0]) - 1.5) < 1e-6);
});

test("a card has the library's facts for that very community or node", () => {
  const scene = opened();
  const law = Object.fromEntries(scene.describe({ community: 2 }).rows);
  assert.deepEqual([law.Nodes, law["Edges inside"], law.team], ["10", "88%", "Law (10)"]); // 45 of 51
  const { title, rows } = scene.describe({ node: nodeOf("La0") });
  const node = Object.fromEntries(rows);
  assert.deepEqual([title, node.Community, node.Degree, node.age], ["La0", "Law", "12", "20.5"]);
  assert.equal(Object.fromEntries(scene.describe({ community: 6 }).rows)["Edges inside"], undefined);
});

test("a node is unsure at 8 of 12 reruns, and is then drawn hollow", () => {
  const scene = opened();
  scene.confidence.splice(0, 2, 0.66667, 0.75);
  assert.deepEqual([scene.isUnsure(0), scene.isUnsure(1)], [true, false]);
  const hollow = scene.dots(null, THEME).filter(({ fill }) => fill === THEME.background);
  assert.deepEqual(
    hollow.flatMap(({ nodes }) => nodes),
    [0],
  );
  assert.equal(Object.fromEntries(scene.describe({ node: 0 }).rows).Confidence, "67%, unsure");
});

const viewOf = (scene, zoom = 1) => scene.viewFrom({ x: 0, y: 0, zoom }, [900, 700]);
const drawnEdges = (scene) => scene.strokes(null, THEME, 1).flatMap(({ edges }) => edges);

/** As if the six teams were too many, so that their three pairs stand for them. */
function folded() {
  const scene = opened();
  scene.show({ ...scene.current, broad: { ...scene.current.broad, isFolded: true } });
  return scene;
}

function filtered(...filters) {
  const scene = opened();
  const whole = filters.map((filter) => ({ values: [], low: null, high: null, ...filter }));
  scene.figure = { ...scene.figure, filters: whole };
  scene.showHeld();
  return scene;
}

test("every edge is drawn once: inside a community in its colour, and else in a band as wide as its edges", () => {
  const scene = opened();
  const bands = scene.bands(THEME, viewOf(scene));
  assert.equal(new Set(drawnEdges(scene)).size, staff.edges.length - 14);
  assert.equal(scene.strokes(null, THEME, 1).find(({ colour }) => colour === scene.colourOf(0)).edges.length, 66);
  assert.deepEqual(bands.map(({ band }) => `${band.ends}: ${band.count}`).sort(), [
    "0,1: 4",
    "0,2: 1",
    "2,3: 4",
    "2,4: 1",
    "4,5: 4",
  ]);
  const widths = bands.map(({ outline: [a, , , b] }) => Math.hypot(a.x - b.x, a.y - b.y));
  assert.ok(Math.abs(widths[0] / widths[4] - 4) < 1e-9);
  scene.pick({ community: 0 });
  assert.equal(
    scene.strokes(null, THEME, 1).find(({ colour, alpha }) => colour === THEME.text && alpha > 0.03).edges.length,
    5,
  );
  scene.pick(null);
  scene.show(scene.current, scene.current.positions);
  assert.deepEqual([drawnEdges(scene).length, scene.bands(THEME, viewOf(scene))], [staff.edges.length, []]);
});

test("a region's outline holds its own nodes and no others", () => {
  const scene = opened();
  const held = scene
    .outlines(THEME)
    .map(({ outline }) => scene.x.filter((x, node) => encloses(outline, { x, y: scene.y[node] })).length);
  assert.deepEqual(held, [23, 19, 15]);
});

test("folded regions have the names and the bands, and zooming in brings those of their communities", () => {
  const scene = folded();
  const named = (zoom) =>
    scene.headings({ ...viewOf(scene, zoom), holds: () => true }).map(({ thing }) => Object.keys(thing)[0]);
  const bands = (zoom) =>
    scene.bands(THEME, { ...viewOf(scene, zoom), holds: () => true }).map(({ band }) => band.count);
  assert.deepEqual([named(1), bands(1)], [Array(3).fill("region"), [1, 1]]);
  assert.deepEqual([named(1.5).slice(3), bands(1.5)], [Array(6).fill("community"), [1, 1, 4, 4, 4]]);
});

test("a cell's carriers are the ends of its edges, and with direction, only of the arcs that run its way", () => {
  const scene = opened();
  const carriers = (between) =>
    carriersOf(scene, between)
      .nodes.map(([node, count]) => `${staff.names[node]} ${count}`)
      .sort();
  assert.deepEqual(carriers({ ends: [1, 2], isBroad: true }), ["La0 1", "Pr0 1"]);
  scene.data.arrows = staff.edges.map(([u]) => (staff.names[u].startsWith("De") ? 1 : 2));
  assert.deepEqual(carriers({ ends: [0, 2], isBroad: false, isOneWay: true }), ["De0 1", "La0 1"]);
  assert.deepEqual(carriers({ ends: [2, 0], isBroad: false, isOneWay: true }), []);
});

test("filters hide nodes with their edges and bands, and the legend states them", () => {
  const teams = { of: "attribute", title: "team", values: ["Design", "Sales"] };
  const scene = filtered(
    teams,
    { of: "attribute", title: "age", high: 21.5 },
    { of: "fact", title: "Degree", low: 12 },
  );
  const shown = scene.dots(null, THEME).flatMap(({ nodes }) => nodes.map((node) => staff.names[node]));
  assert.deepEqual([shown.sort(), drawnEdges(scene).length, scene.bandCounts.outer], [["De0", "De1"], 1, []]);
  assert.deepEqual(
    scene
      .key(null, THEME)
      .slice(0, 4)
      .map(({ text }) => text),
    [
      "Only team: Design, Sales.",
      "Only age up to 21.5.",
      "Only Degree 12 or more.",
      `Shown: 2 of 58 nodes, 1 of ${staff.edges.length} edges.`,
    ],
  );
  assert.equal(scene.nodeAt({ x: scene.x[nodeOf("La0")], y: scene.y[nodeOf("La0")] }, 1), null);
  assert.deepEqual(scene.current.labels, opened().current.labels);
});

test("a filter by weight hides only edges, and one whose numbers are lacking is not stated", () => {
  const low = Math.max(...staff.strengths);
  const scene = filtered({ of: "edge", title: "", low }, { of: "fact", title: "PageRank", low: 1 });
  const shown = [...staff.edges.keys()].filter((edge) => scene.isShown(edge));
  assert.deepEqual(
    shown,
    [...staff.edges.keys()].filter((edge) => staff.strengths[edge] === low),
  );
  assert.deepEqual(
    [scene.hidden.nodes.includes(1), scene.hidden.statements.length, scene.hidden.waiting],
    [false, 2, ["PageRank"]],
  );
});

test("a click finds the node under it, or else the disc, or else nothing", () => {
  const scene = opened();
  const { x, y, radius, label } = scene.current.discs[3];
  assert.deepEqual(scene.at({ x: scene.x[5], y: scene.y[5] }, 1), { node: 5 });
  assert.deepEqual(scene.at({ x: x + 0.99 * radius, y }, 20), { community: label });
  assert.equal(scene.at({ x: 9000, y: 0 }, 1), null);
});

test("picking a community lights its members and every edge that touches them", () => {
  const scene = opened();
  scene.pick({ community: 1 });
  assert.deepEqual([scene.picked.nodes.size, scene.picked.edges.size], [11, 55 + 4]);
  scene.pick({ node: nodeOf("St3") });
  assert.equal(scene.picked.community, 3);
});

test("a measure is coloured from its lowest value to its highest, and a gap is grey", () => {
  const scene = opened();
  scene.figure = { ...scene.figure, colour: "age" };
  const dots = scene.dots(null, THEME);
  const colourOf = (name) => dots.find(({ nodes }) => nodes.includes(nodeOf(name))).colour;
  const rgb = (hex) => `rgb(${[1, 3, 5].map((i) => Number.parseInt(hex.slice(i, i + 2), 16)).join(", ")})`;
  const { lightRamp, unknown } = staff.palette;
  assert.deepEqual(["De0", "De11", "Visitor"].map(colourOf), [rgb(lightRamp[0]), rgb(lightRamp.at(-1)), unknown]);
  assert.deepEqual(
    scene.key(null, THEME).map(({ text }) => text),
    ["age:", "20.5", undefined, "31.5", "unknown", "Size: degree", "Band: up to 4 edges"],
  );
});

test("a heading has the user's name, and a chosen community leaves only those that it is linked to", () => {
  const scene = opened();
  const headings = () => scene.headings(scene.viewFrom({ x: 0, y: 0, zoom: 1 }, [900, 700])).map(({ text }) => text);
  scene.show({ ...scene.current, names: scene.current.names.with(1, "Shop") });
  assert.deepEqual(headings(), ["Design", "Shop", "Law", "Stores", "Press", "Research"]);
  scene.pick({ community: 0 });
  assert.deepEqual(headings(), ["Design", "Shop", "Law"]);
});
