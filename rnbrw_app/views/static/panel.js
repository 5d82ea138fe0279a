// One picture of the network, on the vis-network canvas that pyvis ships.
//
// vis-network holds the nodes and handles mouse, touch and keyboard. Edges are painted beneath them
// in batches, because its own edge objects are too slow to follow a slider in five panels at once.

import { el } from "./dom.js";
import { SHAPES } from "./scene.js";

const MARKERS = SHAPES.map((shape) => new Path2D(shape));

export class Panel {
  // `viewer` has the shared scene, theme and camera, and hears of moves, hovers and clicks.
  constructor(viewer, index) {
    this.viewer = viewer;
    this.index = index;
    this.heading = el("figcaption");
    this.legend = el("div", { class: "rn-legend" });
    this.stage = el("div", {
      class: "rn-stage",
      onpointermove: (event) => !event.buttons && viewer.hover(this.thingAt(event), event),
      onpointerleave: () => viewer.hover(null),
    });
    // The wheel scrolls the page, until a click or Ctrl says that the picture is meant.
    const guard = (event) => event.ctrlKey || this.stage.matches(":focus-within") || event.stopPropagation();
    this.stage.addEventListener("wheel", guard, { capture: true, passive: true });
    this.element = el("figure", { class: "rn-panel" }, this.heading, this.stage, this.legend);
  }

  get spec() {
    return this.viewer.scene.data.panels[this.index];
  }

  get size() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  open() {
    const { nodes, options } = this.viewer.scene.data;
    const ctxRenderer = ({ ctx, id }) => ({
      drawNode: () => this.paintNode(ctx, id),
      nodeDimensions: { width: 20, height: 20 },
    });
    this.network = new window.vis.Network(this.stage, { nodes }, { ...options, nodes: { shape: "custom", ctxRenderer } });
    this.network.on("beforeDrawing", (ctx) => this.paintEdges(ctx));
    this.network.on("afterDrawing", (ctx) => this.finish(ctx));
    this.network.on("click", ({ pointer }) => {
      this.frame.focus({ preventScroll: true });
      this.viewer.select(this.viewer.scene.at(pointer.canvas, this.network.getScale()));
    });
    this.frame = this.stage.firstElementChild;
    this.frame.setAttribute("role", "img");
    this.frame.setAttribute("aria-label", `${this.spec.title}. Arrow keys pan; plus and minus zoom.`);
    this.resizer = new ResizeObserver(() => this.resize());
    this.resizer.observe(this.stage);
    this.resize();
  }

  resize() {
    const [width, height] = this.size;
    if (!width || `${this.size}` === this.fitted) return;
    this.fitted = `${this.size}`;
    this.settling = true; // vis-network moves its camera on a resize, and that is no move of the user's
    this.network.setSize(`${width}px`, `${height}px`);
    this.fit = this.viewer.scene.fitScale(width, height);
    this.follow();
    this.network.redraw();
    this.settling = false;
  }

  follow() {
    const { x, y, zoom } = this.viewer.camera;
    if (this.fit) this.network.moveTo({ position: { x, y }, scale: zoom * this.fit });
  }

  thingAt({ offsetX: x, offsetY: y }) {
    return this.fit && this.viewer.scene.at(this.network.DOMtoCanvas({ x, y }), this.network.getScale());
  }

  paintEdges(ctx) {
    const { scene, theme } = this.viewer;
    this.scale = this.network.getScale();
    this.radius = scene.radius(this.scale);
    if (!this.fit) return;
    ctx.save();
    for (const { colour, width, alpha, edges } of scene.strokes(this.spec, theme, this.scale)) {
      Object.assign(ctx, { strokeStyle: colour, lineWidth: width / this.scale, globalAlpha: alpha });
      for (const edge of edges) {
        ctx.beginPath(); // one path for the whole batch would be far slower to fill
        for (const [x1, y1, x2, y2] of scene.lines(edge, this.scale)) {
          ctx.moveTo(x1, y1);
          ctx.lineTo(x2, y2);
        }
        ctx.stroke();
      }
    }
    ctx.restore();
  }

  paintNode(ctx, node) {
    if (!this.fit) return;
    const { scene, theme } = this.viewer;
    const { colour, shape, size, alpha } = scene.nodeStyle(this.spec, node, theme);
    const isCentre = scene.picked?.centre === node;
    const radius = (this.radius * size + 2 * isCentre) / this.scale;
    ctx.save();
    ctx.transform(radius, 0, 0, radius, scene.data.nodes[node].x, scene.data.nodes[node].y);
    Object.assign(ctx, { globalAlpha: alpha, fillStyle: colour, lineWidth: isCentre ? 0.6 : 0.35 });
    ctx.strokeStyle = isCentre ? theme.text : theme.background;
    if (this.radius > 2 || isCentre) ctx.stroke(MARKERS[shape]);
    ctx.fill(MARKERS[shape]);
    ctx.restore();
  }

  finish(ctx) {
    if (!this.fit) return;
    const { scene, theme } = this.viewer;
    const ratio = ctx.canvas.width / this.size[0];
    ctx.save();
    ctx.setTransform(ratio, 0, 0, ratio, 0, 0);
    Object.assign(ctx, { font: `13px ${theme.font}`, textAlign: "center", textBaseline: "middle" });
    Object.assign(ctx, { fillStyle: theme.text, strokeStyle: theme.background, lineWidth: 4, lineJoin: "round" });
    const toScreen = (point) => this.network.canvasToDOM(point);
    for (const { text, x, y } of scene.labels(this.spec, toScreen, this.size, this.scale)) {
      ctx.strokeText(text, x, y);
      ctx.fillText(text, x, y);
    }
    ctx.restore();

    const camera = { ...this.network.getViewPosition(), zoom: this.scale / this.fit };
    this.stage.dataset.camera = JSON.stringify(camera);
    if (!this.settling) this.viewer.movedTo(camera, this);
  }

  destroy() {
    this.resizer?.disconnect();
    this.network?.destroy();
  }
}
