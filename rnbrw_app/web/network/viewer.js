// What every view of a network has: panels that share a scene, a theme, a camera and a tooltip.
// A subclass builds them, and answers select(thing).

import { el, onThemeChange } from "../dom.js";
import { DEFAULT_CAMERA } from "./scene.js";

export class Viewer {
  panels = [];
  camera = DEFAULT_CAMERA;
  tooltip = el("div", { class: "rn-tooltip", hidden: true });

  constructor(host) {
    this.host = host;
    this.stopWatching = onThemeChange(host, () => this.refresh());
    host.addEventListener("keydown", (event) => event.key === "Escape" && this.select(null));
  }

  // Call after any change to what the scene shows.
  redraw() {
    this.scene.version++;
    for (const panel of this.panels) panel.show();
  }

  movedTo(camera, source) {
    const { x, y, zoom } = this.camera;
    if (Math.hypot(camera.x - x, camera.y - y) < 0.01 && Math.abs(camera.zoom - zoom) < 1e-4) return;
    this.camera = camera;
    this.hover(null);
    for (const panel of this.panels) if (panel !== source) panel.follow();
  }

  lookAt(change) {
    this.camera = { ...this.camera, ...change };
    for (const panel of this.panels) panel.follow();
  }

  zoomBy(factor) {
    this.lookAt({ zoom: Math.min(Math.max(this.camera.zoom * factor, 0.4), 40) });
  }

  hover(thing, event) {
    const { tooltip } = this;
    tooltip.hidden = !thing;
    if (!thing) return;
    tooltip.replaceChildren(...card(this.scene.describe(thing)));
    const box = this.host.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    const flip = (at, size, room) => Math.max(at + 14 + size > room ? at - 14 - size : at + 14, 0);
    tooltip.style.left = `${flip(x, tooltip.offsetWidth, box.width)}px`;
    tooltip.style.top = `${flip(y, tooltip.offsetHeight, box.height)}px`;
  }

  close() {
    for (const panel of this.panels) panel.destroy();
    this.panels = [];
  }

  destroy() {
    this.stopWatching();
    this.close();
  }
}

export function card({ title, rows }) {
  return [el("b", {}, title), ...rows.map(([what, value]) => el("span", {}, el("i", {}, what), " ", value))];
}
