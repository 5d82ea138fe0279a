// The panels as they stand, as a file: an SVG, or a PNG made from it.

import { save, svg } from "./dom.js";
import { weightRange } from "./legend.js";
import { SHAPES } from "./scene.js";

const [WIDTH, HEIGHT, HEAD, FOOT] = [640, 560, 34, 36];

export async function savePicture(viewer, format) {
  const picture = pictureOf(viewer);
  // XML has no way to write most control characters.
  const text = new XMLSerializer().serializeToString(picture).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
  const vector = new Blob([text], { type: "image/svg+xml" });
  save(format === "svg" ? vector : await rasterised(vector), `network.${format}`);
}

function pictureOf({ scene, theme, camera }) {
  const { panels } = scene.data;
  const columns = panels.length > 4 ? 3 : Math.min(panels.length, 2);
  const cell = HEAD + HEIGHT + FOOT;
  const [width, height] = [columns * WIDTH, Math.ceil(panels.length / columns) * cell];
  const cells = panels.map((panel, i) =>
    svg(
      "g",
      { transform: `translate(${(i % columns) * WIDTH} ${Math.floor(i / columns) * cell})` },
      svg("text", { x: 16, y: 24, "font-size": 17 }, [panel.title, panel.note].filter(Boolean).join(" · ")),
      drawing(scene, panel, theme, camera),
      key(scene, panel, theme),
    ),
  );
  const root = { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "sans-serif", "font-size": 13 };
  return svg("svg", { ...root, fill: theme.text }, svg("rect", { width, height, fill: theme.background }), cells);
}

function drawing(scene, panel, theme, camera) {
  const scale = camera.zoom * scene.fitScale(WIDTH, HEIGHT);
  const toScreen = ({ x, y }) => ({
    x: +((x - camera.x) * scale + WIDTH / 2).toFixed(1),
    y: +((y - camera.y) * scale + HEIGHT / 2).toFixed(1),
  });
  const line = ([x1, y1, x2, y2]) => {
    const [a, b] = [toScreen({ x: x1, y: y1 }), toScreen({ x: x2, y: y2 })];
    return svg("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y });
  };
  const edges = scene.strokes(panel, theme, scale).map(({ colour, width, alpha, edges }) => {
    const lines = edges.flatMap((edge) => scene.lines(edge, scale)).map(line);
    return svg("g", { ...paint("stroke", colour, alpha), "stroke-width": width.toFixed(2) }, lines);
  });
  const nodes = scene.data.nodes.map((position, node) => {
    const { colour, shape, size, alpha } = scene.nodeStyle(panel, node, theme);
    const { x, y } = toScreen(position);
    const transform = `translate(${x} ${y}) scale(${(scene.radius(scale) * size).toFixed(2)})`;
    const name = svg("title", {}, scene.data.names[node]);
    return svg("path", { d: SHAPES[shape], transform, ...paint("fill", colour, alpha) }, name);
  });
  const halo = { stroke: theme.background, "stroke-width": 4, "stroke-linejoin": "round", "paint-order": "stroke" };
  const labels = scene
    .labels(panel, toScreen, [WIDTH, HEIGHT], scale)
    .map(({ text, x, y }) => svg("text", { x, y: y + 4 }, text));
  const named = svg("g", { "text-anchor": "middle", ...halo }, labels);
  return svg("svg", { y: HEAD, width: WIDTH, height: HEIGHT }, edges, nodes, named);
}

// Drawing programs read SVG 1.1, in which a colour cannot carry its own opacity.
function paint(part, colour, alpha) {
  const [, opaque, own] = colour.match(/^rgba\((.*), ([\d.]+)\)$/) ?? [];
  return { [part]: opaque ? `rgb(${opaque})` : colour, [`${part}-opacity`]: +(alpha * (own ?? 1)).toFixed(3) };
}

function key(scene, panel, theme) {
  const y = HEAD + HEIGHT + 20;
  if (panel.labels) return svg("text", { x: 16, y }, "Colour and shape: community");
  if (!panel.weighted || !scene.data.weights) return null;
  const ramp = scene.ramp(theme);
  const stops = ramp.map((colour, i) => svg("stop", { offset: i / (ramp.length - 1), "stop-color": colour }));
  const [low, high] = weightRange(scene.data);
  return [
    svg("linearGradient", { id: "ramp" }, stops),
    svg("text", { x: 234, y, "text-anchor": "end" }, `${scene.data.weightName}: ${low}`),
    svg("rect", { x: 240, y: y - 10, width: 180, height: 10, fill: "url(#ramp)" }),
    svg("text", { x: 426, y }, high),
  ];
}

async function rasterised(vector) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(vector) });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
