// What the lessons' own pictures share: small graphs as SVG, whose text stays legible at any size.

import { svg } from "../dom.js";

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
