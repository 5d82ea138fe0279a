// One network in one or more panels that pan, zoom and highlight together.

import { askWhy } from "./cycle-list.js";
import { el, formatted, themeOf } from "../dom.js";
import { legendOf } from "./legend.js";
import { Panel } from "./panel.js";
import { DEFAULT_CAMERA, Scene } from "./scene.js";
import { Toolbar } from "./toolbar.js";
import { Viewer, card } from "./viewer.js";

const HINT = "Hover or click for numbers. Drag to pan; click, then scroll, to zoom.";

export default class NetworkViewer extends Viewer {
  constructor(host) {
    super(host);
    this.onMark = ({ detail }) => this.scene?.data.subject === "weights" && this.mark(detail);
    document.addEventListener("rn-mark", this.onMark);
  }

  // New weights or partitions keep the camera, the search and the slider. A new layout resets only the camera.
  async update(data) {
    const old = this.scene?.data;
    if (old?.key === data.key && old.paint === data.paint) return;
    if (old?.key !== data.key || old.panels.length !== data.panels.length) return this.build(data);
    this.scene.data = data;
    if (JSON.stringify(old.positions) !== JSON.stringify(data.positions)) {
      this.scene.moveNodes(data.positions);
      this.lookAt(DEFAULT_CAMERA);
    }
    this.refresh();
    if (this.selected) this.select(this.selected.title ? null : this.selected);
  }

  async build(data) {
    this.close();
    this.scene = new Scene(data);
    this.scene.showLabels = data.showLabels;
    this.camera = DEFAULT_CAMERA;
    this.toolbar = new Toolbar(this);
    this.details = el("div", { class: "rn-details", "aria-live": "polite" });
    this.cycles = el("div", { class: "rn-beside" });
    const panels = (this.panels = data.panels.map((_, index) => new Panel(this, index)));
    const grid = el("div", { class: "rn-panels", "data-count": panels.length }, panels.map((p) => p.element));
    grid.style.setProperty("--rn-height", data.height);
    const foot = el("div", { class: "rn-toolbar rn-foot" }, this.details, this.toolbar.buttons);
    this.host.replaceChildren(...(data.tools ? [this.toolbar.top] : []), el("div", { class: "rn-drawing" }, grid, this.cycles), foot, this.tooltip);
    this.refresh();
    this.select(null);
    for (const panel of panels) {
      if (panels !== this.panels) return; // another graph has arrived meanwhile
      const opening = panel.open();
      if (panels.length > 1) await opening.then(() => new Promise(setTimeout));
    }
  }

  refresh() {
    if (!this.scene) return;
    this.theme = themeOf(this.host);
    this.toolbar.refresh();
    for (const { spec, heading, legend } of this.panels) {
      heading.replaceChildren(el("b", {}, spec.title), el("span", {}, spec.note));
      legend.replaceChildren(...legendOf(this.scene, spec, this.theme, (thing) => this.select(thing)));
    }
    this.redraw();
  }

  mark({ range, edge, cycles }) {
    if (!range) this.select(edge === undefined ? null : { edge, cycles });
    else {
      const [{ weights }, [from, below]] = [this.scene.data, range];
      const edges = [...weights.keys()].filter((each) => from <= weights[each] && weights[each] < below);
      this.select({ edges, title: `Weights from ${formatted(from)}${below < Infinity ? ` to ${formatted(below)}` : " up"}` });
    }
    if (edge !== undefined) this.host.scrollIntoView({ block: "nearest" });
  }

  // Pick out { node }, { edge }, { nodes, title }, { edges, title }, or with null, nothing.
  select(thing) {
    this.selected = thing;
    this.scene.pick(thing);
    if (!thing) this.details.replaceChildren(el("span", { class: "rn-hint" }, HINT));
    else if (thing.nodes) this.tell(`${thing.title}: ${formatted(thing.nodes.length)} of the nodes`);
    else if (thing.edges) this.tell(`${thing.title}: ${formatted(thing.edges.length)} of the edges`);
    else this.details.replaceChildren(...card(this.scene.describe(thing)));
    this.cycles.replaceChildren((thing?.edge !== undefined && askWhy(this, thing.edge, thing.cycles)) || "");
    this.redraw();
  }

  destroy() {
    document.removeEventListener("rn-mark", this.onMark);
    super.destroy();
  }

  tell(text) {
    this.details.replaceChildren(el("b", {}, text));
  }
}
