// Six teams of 12 down to 7, which work in pairs, and a lone visitor. write_data.py makes them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { CommunityScene } from "../../rnbrw_app/views/static/community-scene.js";
import { staff } from "./data.js";

const THEME = { dark: false, text: "black", background: "white" };
const PAIRS = staff.levels.findIndex(({ count }) => count === 3);
const TEAMS = staff.recommended;
const nodeOf = (name) => staff.names.indexOf(name);

function opened() {
  const scene = new CommunityScene(structuredClone(staff));
  scene.take(structuredClone(staff.details));
  return scene;
}

test("a name follows its members to a coarser level and back", () => {
  const scene = opened();
  scene.rename(0, "Studio");
  scene.showLevel(PAIRS);
  assert.deepEqual(scene.userNames, { [scene.current.labels[nodeOf("De0")]]: "Studio" });
  scene.showLevel(TEAMS);
  assert.deepEqual([scene.nameOf(0), scene.nameOf(1)], ["Studio", "Sales"]);
});

test("a name for under half of a community says so, and yields to the larger part's", () => {
  const scene = opened();
  scene.rename(1, "Shop");
  scene.showLevel(PAIRS);
  assert.equal(scene.nameOf(0), "Shop and others");
  scene.showLevel(TEAMS);
  scene.rename(0, "Studio");
  scene.showLevel(PAIRS);
  assert.equal(scene.nameOf(0), "Studio");
});

test("a new name replaces the last, and an empty one brings ours back at any level", () => {
  const scene = opened();
  for (const name of ["S", "St"]) scene.rename(0, name);
  assert.deepEqual(scene.renames, [{ level: TEAMS, label: 0, name: "St" }]);
  scene.showLevel(PAIRS);
  scene.rename(0, "");
  scene.showLevel(TEAMS);
  assert.equal(scene.nameOf(0), "Design");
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
  scene.confidence.splice(0, 2, 0.6667, 0.75);
  assert.deepEqual([scene.isUnsure(0), scene.isUnsure(1)], [true, false]);
  const hollow = scene.dots(null, THEME).filter(({ fill }) => fill === THEME.background);
  assert.deepEqual(
    hollow.flatMap(({ nodes }) => nodes),
    [0],
  );
  assert.equal(Object.fromEntries(scene.describe({ node: 0 }).rows).Confidence, "67%, unsure");
});

test("a late reply without the confidence does not take it away", () => {
  const scene = opened();
  const late = { levels: { [TEAMS]: { ...staff.details.levels[TEAMS], confidence: null } }, layouts: {} };
  assert.deepEqual(scene.take(late), { hasNewFacts: false, hasMoved: false });
  const fresh = new CommunityScene(staff);
  fresh.take(late);
  assert.equal(fresh.take(staff.details).hasNewFacts, true);
  assert.equal(fresh.confidence.length, 58);
});

test("every edge is drawn once, and those inside a community in its colour", () => {
  const scene = opened();
  const strokes = scene.strokes(null, THEME, 1);
  assert.deepEqual(
    strokes.flatMap(({ edges }) => edges).sort((a, b) => a - b),
    [...staff.edges.keys()],
  );
  assert.equal(strokes.find(({ colour }) => colour === scene.colourOf(0)).edges.length, 66);
  assert.equal(strokes.find(({ colour }) => colour === THEME.text).edges.length, 14);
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
  scene.colour = "age";
  const dots = scene.dots(null, THEME);
  const colourOf = (name) => dots.find(({ nodes }) => nodes.includes(nodeOf(name))).colour;
  const rgb = (hex) => `rgb(${[1, 3, 5].map((i) => Number.parseInt(hex.slice(i, i + 2), 16)).join(", ")})`;
  const { lightRamp, unknown } = staff.palette;
  assert.deepEqual(["De0", "De11", "Visitor"].map(colourOf), [rgb(lightRamp[0]), rgb(lightRamp.at(-1)), unknown]);
  assert.deepEqual(
    scene.key(null, THEME).map(({ text }) => text),
    ["age:", "20.5", undefined, "31.5", "unknown"],
  );
});

test("a heading has the user's name, and a chosen community leaves only those that it is tied to", () => {
  const scene = opened();
  const headings = () => scene.headings(scene.viewFrom({ x: 0, y: 0, zoom: 1 }, [900, 700])).map(({ text }) => text);
  scene.rename(1, "Shop");
  assert.deepEqual(headings(), ["Design", "Shop", "Law", "Stores", "Press", "Research"]);
  scene.pick({ community: 0 });
  assert.deepEqual(headings(), ["Design", "Shop", "Law"]);
});
