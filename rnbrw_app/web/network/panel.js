// One picture of the network, on the vis-network canvas that pyvis ships.
//
// vis-network is the camera: it handles mouse, touch and keyboard. It is given no nodes or edges,
// since its objects are too slow for 100,000 edges, or for five panels that follow a slider.

import { el } from "../dom.js";
import { placeLabels } from "./labels.js";
import { Painter, paintLabels } from "./painter.js";

export class Panel {
  labels = [];

  // `viewer` has the shared scene, theme and camera, and hears of moves, hovers and clicks.
  constructor(viewer, index) {
    this.viewer = viewer;
    this.index = index;
    this.painter = new Painter(() => this.show());
    this.heading = el("figcaption");
    this.legend = el("div", { class: "rn-legend" });
    this.stage = el("div", {
      class: "rn-stage",
      onpointermove: (event) => !event.buttons && viewer.hover(this.thingAt({ x: event.offsetX, y: event.offsetY }), event),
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

  // The first picture does not wait for vis-network, which takes a while to unpack.
  async open() {
    const { scene } = this.viewer;
    const size = [this.stage.clientWidth, this.stage.clientHeight];
    if (!window.vis && size[0]) {
      const [width, height] = size.map((pixels) => Math.round(pixels * devicePixelRatio));
      const canvas = this.stage.appendChild(el("canvas", { width, height, style: "width: 100%" }));
      this.paintView(canvas.getContext("2d"), scene.viewFrom(this.viewer.camera, size));
      await window.rnbrwLoader.painted();
    }
    await window.rnbrwLoader.library("vis");
    if (this.isDestroyed) return;
    this.network = new window.vis.Network(this.stage, {}, scene.data.options);
    this.network.on("afterDrawing", (ctx) => this.paint(ctx));
    this.network.on("click", ({ pointer }) => {
      this.frame.focus({ preventScroll: true });
      this.viewer.select(this.thingAt(pointer.DOM));
    });
    this.frame = this.stage.firstElementChild;
    this.frame.setAttribute("role", "img");
    this.frame.setAttribute("aria-label", `${this.spec.title}. Arrow keys pan; plus and minus zoom.`);
    this.resizer = new ResizeObserver(() => this.resize());
    this.resizer.observe(this.stage);
    this.resize();
  }

  resize() {
    const size = [this.stage.clientWidth, this.stage.clientHeight];
    if (!size[0] || `${size}` === `${this.size}`) return;
    this.size = size;
    this.settling = true; // vis-network moves its camera on a resize, and that is no move of the user's
    this.network.setSize(`${size[0]}px`, `${size[1]}px`);
    this.follow();
    this.settling = false;
    this.network.redraw();
  }

  follow() {
    if (!this.size) return;
    const { x, y, zoom } = this.viewer.camera;
    this.fit = this.viewer.scene.fitScale(...this.size);
    this.network.moveTo({ position: { x, y }, scale: zoom * this.fit });
  }

  // It goes last in the frame, so that it is spared if vis-network paints there for a move of the camera.
  show() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.network?.redraw());
  }

  // The thing that the label at this pixel names.
  labelAt({ x, y }) {
    return this.labels.find(({ thing, box }) => thing && box[0] < x && x < box[2] && box[1] < y && y < box[3])?.thing;
  }

  thingAt(pixel) {
    if (!this.view) return null;
    return this.labelAt(pixel) ?? this.viewer.scene.at(this.network.DOMtoCanvas(pixel), this.view.scale);
  }

  paint(ctx) {
    cancelAnimationFrame(this.request);
    if (!this.fit || this.settling) return;
    const camera = { ...this.network.getViewPosition(), zoom: this.network.getScale() / this.fit };
    this.view = this.viewer.scene.viewFrom(camera, this.size);
    this.paintView(ctx, this.view);
    this.stage.dataset.camera = JSON.stringify(camera);
    this.viewer.movedTo(camera, this);
  }

  paintView(ctx, view) {
    const { scene, theme } = this.viewer;
    const ratio = ctx.canvas.width / view.width;
    ctx.save();
    ctx.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.stage.dataset.detail = this.painter.paint(ctx, { scene, panel: this.spec, theme, view, ratio });
    this.labels = placeLabels(scene, this.spec, view);
    paintLabels(ctx, this.labels, theme);
    ctx.restore();
  }

  destroy() {
    this.isDestroyed = true;
    this.painter.stop();
    this.resizer?.disconnect();
    this.network?.destroy();
    this.network = null;
  }
}
