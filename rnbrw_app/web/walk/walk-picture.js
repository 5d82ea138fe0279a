// The picture of a walk in progress, and its legend. Each mark has a shape of its own.

import { el, svg } from "../dom.js";
import { along, namedNode, placed, segment } from "../sketchpad/sketch.js";

function arrow(from, to) {
  const angle = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  const head = svg("path", { d: "M12 0L-8 11L-8 -11Z", transform: `rotate(${angle})` });
  return placed(along(from, to, 0.5), "rn-head", head);
}

const MARKS = {
  first: (a, b) => [segment(a, b, "rn-first"), segment(a, b, "rn-first-core"), arrow(a, b)],
  path: (a, b) => [segment(a, b, "rn-path"), arrow(a, b)],
  choice: (a, b) => segment(a, b, "rn-choice"),
  back: (at) =>
    placed(at, "rn-back", svg("circle", { r: 10 }), svg("rect", { x: -6, y: -2, width: 12, height: 4 })),
  cycle: (points) => svg("polygon", { points: points.join(" "), class: "rn-cycle" }),
  closing: (a, b) => [
    segment(a, b, "rn-closing"),
    placed(along(a, b, 0.5), "rn-point", svg("circle", { r: 13 }), svg("text", {}, "+1")),
  ],
  death: (at) => placed(at, "rn-death", svg("path", { d: "M-8 -8L8 8M-8 8L8 -8" })),
};

export function legend() {
  const [a, b] = [[-16, 0], [16, 0]];
  const entries = [
    ["First edge", 42, MARKS.first(a, b).slice(0, -1)],
    ["Path", 40, MARKS.path(a, b)],
    ["Choices", 36, MARKS.choice(a, b)],
    ["No step back", 22, MARKS.back([0, 0])],
    ["Cycle", 28, MARKS.cycle([[-13, 10], [0, -11], [13, 10]])],
    ["Closing edge", 42, MARKS.closing(a, b)],
    ["Dies", 22, MARKS.death([0, 0])],
  ];
  const entry = ([title, width, mark]) => {
    const box = { width, height: 28, viewBox: `${-width / 2} -14 ${width} 28`, "aria-hidden": "true" };
    return el("li", {}, svg("svg", box, mark), title);
  };
  return el("ul", { class: "rn-key", "aria-label": "Legend" }, entries.map(entry));
}

// The walker glides to its node for `seconds`.
export function drawWalk(picture, positions, playback, seconds) {
  const [width, height] = canvasOf(picture);
  const { names, edges, counts, path, state } = playback;
  const radius = Math.min(Math.max(Math.sqrt((width * height) / names.length) / 9.5, 9), 20);
  const at = fitted(positions, [width, height], [radius + 24, radius + 20]);
  const most = Math.max(...counts, 6);
  const tallied = ([a, b], edge) =>
    segment(at[a], at[b], "rn-edge", { "stroke-width": 1.5 + (0.8 * radius * counts[edge]) / most });
  const [before, here] = path.slice(-2).map((node) => at[node]);
  const walker = svg("circle", { r: radius + 5 });
  picture.replaceChildren(
    ...[
      state === "closed" ? MARKS.cycle(playback.cycle.map((node) => at[node])) : [],
      edges.map(tallied),
      state === "walking" ? playback.choices.map((node) => MARKS.choice(here, at[node])) : [],
      path.slice(1).map((node, i) => MARKS[kindOfStep(i, playback)](at[path[i]], at[node])),
      names.map((name, node) => namedNode(at[node], name, radius, path.includes(node) ? "rn-visited" : "")),
      placed(here, "rn-walker", walker),
      state === "died" ? MARKS.death([here[0] + radius + 4, here[1] - radius - 4]) : [],
      state === "closed" ? [] : MARKS.back(along(here, before, beside(here, before, radius))),
    ].flat(2),
  );
  if (seconds && !matchMedia("(prefers-reduced-motion)").matches) {
    const from = `translate(${before[0] - here[0]}px, ${before[1] - here[1]}px)`;
    walker.animate({ transform: [from, "none"] }, { duration: 1000 * seconds, easing: "ease-in-out" });
  }
}

// The width and height to draw in. On a large screen the whole drawing is magnified.
function canvasOf(picture) {
  const { clientWidth: width, clientHeight: height } = picture;
  const zoom = Math.min(Math.max(Math.min(width / 470, height / 410), 1), 1.5);
  picture.setAttribute("viewBox", `0 0 ${width / zoom} ${height / zoom}`);
  return [width / zoom, height / zoom];
}

// Positions with y up, as points that fill a box. A wide graph lies on its side in a tall box.
function fitted(positions, [width, height], [side, margin]) {
  const span = (points, axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values) - Math.min(...values) || 1];
  };
  const turn = height > width && span(positions, 0)[1] > 1.4 * span(positions, 1)[1];
  const points = positions.map(([x, y]) => (turn ? [y, x] : [x, -y]));
  const [[left, wide], [top, tall]] = [span(points, 0), span(points, 1)];
  const scale = Math.min((width - 2 * side) / wide, (height - 2 * margin) / tall);
  return points.map(([x, y]) => [
    width / 2 + (x - left - wide / 2) * scale,
    height / 2 + (y - top - tall / 2) * scale,
  ]);
}

function kindOfStep(i, { state, crossed }) {
  if (state === "closed" && i === crossed - 1) return "closing";
  return i ? "path" : "first";
}

// How far along an edge a sign stands clear of the node.
function beside([x1, y1], [x2, y2], radius) {
  return Math.min((radius + 18) / (Math.hypot(x2 - x1, y2 - y1) || 1), 0.5);
}
