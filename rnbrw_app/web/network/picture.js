// The panels as they stand, as a file: an SVG, or a PNG made from it.

import { formatted, save, svg } from "../dom.js";
import { FONT, fontOf, placeLabels, widthOf, wrapped } from "./labels.js";
import { SHAPES } from "./scene.js";

const [LINE, MARGIN, TITLE_SIZE, KEY_SIZE] = [22, 16, 17, 13];

export async function savePicture(viewer, format, name, size = [640, 560]) {
  const picture = pictureOf(viewer, size);
  // XML has no way to write most control characters.
  const text = new XMLSerializer().serializeToString(picture).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
  const vector = new Blob([text], { type: "image/svg+xml" });
  save(format === "svg" ? vector : await rasterised(vector), `${name}.${format}`);
}

function pictureOf({ scene, theme, camera }, size) {
  const { panels } = scene.data;
  const columns = panels.length > 4 ? 3 : Math.min(panels.length, 2);
  const hidden = scene.threshold ? [{ text: `Edges below weight ${formatted(scene.threshold)} are hidden` }] : [];
  const keys = panels.map((panel) => keyOf([...scene.key(panel, theme), ...hidden], size[0], theme));
  const titleOf = ({ title, note }) => [title, note].filter(Boolean).join(" · ");
  const titles = panels.map((panel) => wrapped(titleOf(panel), fontOf(TITLE_SIZE), size[0] - 2 * MARGIN));
  const head = 12 + LINE * Math.max(...titles.map((lines) => lines.length));
  const cell = head + size[1] + 14 + LINE * Math.max(...keys.map((key) => key.lines));
  const [width, height] = [columns * size[0], Math.ceil(panels.length / columns) * cell];
  const cells = panels.map((panel, i) =>
    svg(
      "g",
      { transform: `translate(${(i % columns) * size[0]} ${Math.floor(i / columns) * cell})` },
      titles[i].map((line, k) => svg("text", { x: MARGIN, y: 24 + LINE * k, "font-size": TITLE_SIZE }, line)),
      drawing(scene, panel, theme, scene.viewFrom(camera, size), head),
      svg("g", { transform: `translate(${MARGIN} ${head + size[1] + 20})` }, keys[i].parts),
    ),
  );
  const root = { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": KEY_SIZE };
  return svg("svg", { ...root, fill: theme.text }, svg("rect", { width, height, fill: theme.background }), cells);
}

export function drawing(scene, panel, theme, view, top = 0) {
  const [X, Y] = [(x) => +view.x(x).toFixed(1), (y) => +view.y(y).toFixed(1)];
  const polygon = ({ outline, colour, alpha, rimAlpha }) => {
    const points = outline.map(({ x, y }) => `${X(x)},${Y(y)}`).join(" ");
    return svg("polygon", { points, ...paint("fill", colour, alpha), ...paint("stroke", colour, rimAlpha) });
  };
  const [outlines, bands] = [scene.outlines(theme), scene.bands(theme, view)].map((shapes) => shapes.map(polygon));
  const regions = scene.regions(theme, panel).map(({ x, y, radius, colour, alpha, rimAlpha }) => {
    const paints = { ...paint("fill", colour, alpha), ...paint("stroke", colour, rimAlpha) };
    return svg("circle", { cx: X(x), cy: Y(y), r: (radius * view.scale).toFixed(1), ...paints });
  });
  const line = ([x1, y1, x2, y2]) => svg("line", { x1: X(x1), y1: Y(y1), x2: X(x2), y2: Y(y2) });
  const edges = scene.strokes(panel, theme, view.scale).map(({ colour, width, alpha, edges }) => {
    const lines = edges.flatMap((edge) => scene.lines(edge, view.scale)).map(line);
    return svg("g", { ...paint("stroke", colour, alpha), "stroke-width": width.toFixed(2) }, lines);
  });
  const nodes = scene.dots(panel, theme).map(({ fill, rim, rimWidth, shape, size, alpha, nodes }) => {
    const marks = nodes.map((node) => {
      const radius = scene.radius(view.scale) * size * scene.size(node);
      const transform = `translate(${X(scene.x[node])} ${Y(scene.y[node])}) scale(${radius.toFixed(2)})`;
      return svg("path", { d: SHAPES[shape], transform }, svg("title", {}, scene.data.names[node]));
    });
    const paints = { ...paint("fill", fill, alpha), ...paint("stroke", rim, alpha) };
    return svg("g", { ...paints, "stroke-width": rimWidth, "paint-order": "stroke" }, marks);
  });
  const halo = { stroke: theme.background, "stroke-width": 3.5, "stroke-linejoin": "round", "paint-order": "stroke" };
  const placed = placeLabels(scene, panel, view);
  const leaders = placed.flatMap(({ x, y, anchor, colour }) => (anchor ? svg("path", { d: `M${x} ${y}L${anchor.join(" ")}`, stroke: colour }) : []));
  const labels = placed.flatMap(({ text, x, y, size, bold, box, colour }) => {
    const frame = { x: box[0], y: box[1], width: box[2] - box[0], height: box[3] - box[1], rx: 5 };
    return [
      colour && svg("rect", { ...frame, fill: theme.background, stroke: colour, "stroke-width": 1.25 }),
      svg("text", { x, y: y + 0.35 * size, "font-size": size, "font-weight": bold && 600, ...(!colour && halo) }, text),
    ];
  });
  const named = svg("g", { "text-anchor": "middle", "font-family": FONT }, leaders, labels);
  return svg("svg", { y: top, width: view.width, height: view.height }, outlines, regions, bands, edges, nodes, named);
}

// Drawing programs read SVG 1.1, in which a colour cannot carry its own opacity.
function paint(part, colour, alpha) {
  const [, opaque, own] = colour.match(/^rgba\((.*), ([\d.]+)\)$/) ?? [];
  return { [part]: opaque ? `rgb(${opaque})` : colour, [`${part}-opacity`]: +(alpha * (own ?? 1)).toFixed(3) };
}

// A scene's key, flowed into lines.
function keyOf(entries, width, theme) {
  let [x, line] = [0, 0];
  const font = fontOf(KEY_SIZE);
  const pieces = entries.flatMap(({ text = "", ...marks }) => {
    const [first = "", ...more] = wrapped(text, font, width - 3 * MARGIN - 10);
    return [{ text: first, ...marks }, ...more.map((text) => ({ text }))];
  });
  const parts = pieces.flatMap(({ text, ramp, colour, shape, hollow, ringed }) => {
    const lead = ramp ? 180 : colour ? 16 : 0;
    const length = lead + widthOf(text, font) + 12;
    if (x && x + length > width - 2 * MARGIN) [x, line] = [0, line + 1];
    const [left, y] = [x, line * LINE];
    x += length;
    const stops = ramp?.map((colour, i) => svg("stop", { offset: i / (ramp.length - 1), "stop-color": colour }));
    const marker = { d: SHAPES[shape], transform: `translate(${left + 6} ${y - 4}) scale(4.5)`, "stroke-width": 0.35 };
    return [
      ramp && svg("linearGradient", { id: "ramp" }, stops),
      ramp && svg("rect", { x: left, y: y - 10, width: 180, height: 10, fill: "url(#ramp)" }),
      colour && svg("path", { ...marker, fill: hollow ? "none" : colour, stroke: ringed ? theme.text : colour }),
      text ? svg("text", { x: left + lead, y }, text) : null,
    ];
  });
  return { parts, lines: line + 1 };
}

async function rasterised(vector) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(vector) });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
