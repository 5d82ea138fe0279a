// What the lessons' own pictures share: small graphs as SVG, whose text stays legible at any size.

import { svg } from "../dom.js";

// The width and height to draw in. On a large screen the whole drawing is magnified.
export function canvasOf(picture, least) {
  const { clientWidth: width, clientHeight: height } = picture;
  const zoom = Math.min(Math.max(Math.min(width / 470, height / 410), least), 1.5);
  picture.setAttribute("viewBox", `0 0 ${width / zoom} ${height / zoom}`);
  return [width / zoom, height / zoom];
}

// Positions with y up, as points that fill a box. A wide graph lies on its side in a tall box.
export function fitted(positions, [width, height], [side, margin]) {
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

export function along([x1, y1], [x2, y2], share) {
  return [x1 + (x2 - x1) * share, y1 + (y2 - y1) * share];
}

export function segment([x1, y1], [x2, y2], kind, attributes = {}) {
  return svg("line", { x1, y1, x2, y2, class: kind, ...attributes });
}

export function placed([x, y], kind, ...children) {
  return svg("g", { transform: `translate(${x} ${y})`, class: kind }, children);
}

// A short name goes inside its node, and a longer one above it.
export function namedNode(point, name, radius, kind = "") {
  const letters = [...name];
  const fits = letters.length <= 2;
  const text = letters.length > 12 ? `${letters.slice(0, 11).join("")}…` : name;
  const place = fits ? { "font-size": 1.15 * radius } : { y: -radius - 9, class: "rn-above" };
  return placed(point, `rn-node ${kind}`, svg("circle", { r: radius }), svg("text", place, text));
}
