// Paints a scene on a canvas, by way of a layer that is kept until the scene or the view changes.
//
// A light scene is painted whole at once. A heavy one shows only dots while anything moves. When it
// has come to rest, its layer is painted in slices, so that the page keeps answering.

import { SHAPES } from "./scene.js";

const MARKERS = SHAPES.map((shape) => new Path2D(shape));
const LIGHT = 7000; // nodes and edges
const SLICE = 1500;
const WORK_MS = 30; // between two chances for the visitor's input
const SHOW_MS = 400; // between two showings of an unfinished layer
const REST_MS = 150;

export class Painter {
  layer = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

  // `show` asks for another call of paint(), when more of the layer is ready.
  constructor(show) {
    this.show = show;
  }

  // Returns "full" or "draft".
  paint(ctx, job) {
    const { scene, panel, theme, view, ratio } = job;
    if (this.version !== scene.version) this.dots = scene.dots(panel, theme);
    const key = [scene.version, view.left, view.top, view.scale, view.width, view.height, ratio].map((x) => x.toFixed(4)).join();
    this.version = scene.version;
    if (key !== this.key) {
      this.stop();
      const rest = this.key ? REST_MS : 0;
      Object.assign(this, { key, state: "waiting", slices: this.slicesOf(job) });
      if (scene.x.length + scene.data.edges.length <= LIGHT) while (this.state !== "full") this.step();
      else this.timer = setTimeout(() => this.work(performance.now()), rest);
    }
    if (this.state === "waiting") paintRegions(ctx, job);
    else ctx.drawImage(this.layer.canvas, 0, 0, view.width, view.height);
    if (this.state === "full") return "full";
    paintDraft(ctx, this.dots, job);
    return "draft";
  }

  step() {
    this.state = this.slices.next().done ? "full" : "partial";
  }

  work(shownAt) {
    const start = performance.now();
    do {
      this.step();
      this.layer.getImageData(0, 0, 1, 1); // or the browser would save all slices up for one long frame
    } while (this.state !== "full" && performance.now() - start < WORK_MS);
    const isDue = start - shownAt > SHOW_MS;
    if (this.state === "full" || isDue) this.show();
    if (this.state !== "full") this.timer = setTimeout(() => this.work(isDue ? start : shownAt));
  }

  stop() {
    clearTimeout(this.timer);
  }

  *slicesOf(job) {
    const { scene, panel, theme, view, ratio } = job;
    const ctx = this.layer;
    Object.assign(ctx.canvas, { width: Math.round(view.width * ratio), height: Math.round(view.height * ratio) });
    ctx.scale(ratio, ratio);
    paintPolygons(ctx, scene.outlines(theme), view);
    paintRegions(ctx, job);
    paintPolygons(ctx, scene.bands(theme, view), view);
    let painted = 0;
    for (const { colour, width, alpha, edges } of scene.strokes(panel, theme, view.scale)) {
      Object.assign(ctx, { strokeStyle: colour, lineWidth: width, globalAlpha: alpha });
      for (const edge of edges) {
        ctx.beginPath(); // one path for the whole batch would be far slower to fill
        for (const [x1, y1, x2, y2] of scene.lines(edge, view.scale)) {
          ctx.moveTo(view.x(x1), view.y(y1));
          ctx.lineTo(view.x(x2), view.y(y2));
        }
        ctx.stroke();
        if (++painted % SLICE === 0) yield;
      }
    }
    const unit = scene.radius(view.scale);
    for (const { fill, rim, rimWidth, shape, alpha, size, nodes } of this.dots) {
      Object.assign(ctx, { fillStyle: fill, strokeStyle: rim, lineWidth: rimWidth, globalAlpha: alpha });
      for (const node of nodes) {
        const [x, y, radius] = [view.x(scene.x[node]), view.y(scene.y[node]), unit * size * scene.size(node)];
        if (!view.holds(x, y, radius)) continue;
        ctx.setTransform(radius * ratio, 0, 0, radius * ratio, x * ratio, y * ratio);
        if (radius > 2 || rim !== theme.background) ctx.stroke(MARKERS[shape]);
        ctx.fill(MARKERS[shape]);
        if (++painted % SLICE === 0) yield;
      }
    }
  }
}

function paintPolygons(ctx, polygons, view) {
  for (const { outline, colour, alpha, rimAlpha } of polygons) {
    ctx.beginPath();
    for (const { x, y } of outline) ctx.lineTo(view.x(x), view.y(y));
    ctx.closePath();
    Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, lineWidth: 1, globalAlpha: alpha });
    ctx.fill();
    ctx.globalAlpha = rimAlpha;
    if (rimAlpha) ctx.stroke();
  }
}

function paintRegions(ctx, { scene, panel, theme, view }) {
  for (const { x, y, radius, colour, alpha, rimAlpha } of scene.regions(theme, panel)) {
    if (radius * view.scale < 5) continue;
    ctx.beginPath();
    ctx.arc(view.x(x), view.y(y), radius * view.scale, 0, 2 * Math.PI);
    Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, lineWidth: 1, globalAlpha: alpha });
    ctx.fill();
    ctx.globalAlpha = rimAlpha;
    if (radius * view.scale > 12) ctx.stroke();
  }
  ctx.globalAlpha = 1;
}

function paintDraft(ctx, dots, { scene, view }) {
  const unit = 1.7 * scene.radius(view.scale);
  for (const { colour, alpha, size, nodes } of dots) {
    Object.assign(ctx, { fillStyle: colour, globalAlpha: alpha });
    for (const node of nodes) {
      const side = Math.round(unit * size * scene.size(node)) || 1;
      const x = Math.round(view.x(scene.x[node]) - side / 2);
      const y = Math.round(view.y(scene.y[node]) - side / 2);
      if (view.holds(x, y, side)) ctx.fillRect(x, y, side, side);
    }
  }
  ctx.globalAlpha = 1;
}

export function paintLabels(ctx, labels, theme) {
  Object.assign(ctx, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  for (const { x, y, anchor, colour } of labels.filter((label) => label.anchor)) {
    Object.assign(ctx, { strokeStyle: colour, lineWidth: 1 });
    ctx.stroke(new Path2D(`M${x} ${y}L${anchor.join(" ")}`));
  }
  for (const { text, x, y, font, box, colour } of labels) {
    if (colour) {
      ctx.beginPath();
      ctx.roundRect(box[0], box[1], box[2] - box[0], box[3] - box[1], 5);
      Object.assign(ctx, { fillStyle: theme.background, strokeStyle: colour, lineWidth: 1.25 });
      ctx.fill();
      ctx.stroke();
    }
    Object.assign(ctx, { font, fillStyle: theme.text, strokeStyle: theme.background, lineWidth: 3.5 });
    if (!colour) ctx.strokeText(text, x, y);
    ctx.fillText(text, x, y + 0.5);
  }
}
