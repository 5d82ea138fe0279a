// The controls of a network view. None of them needs the server.

import { el, formatted } from "./dom.js";
import { savePicture } from "./picture.js";

const STEPS = 100;
const SUGGESTIONS = 20;

export class Toolbar {
  constructor(viewer) {
    this.viewer = viewer;
    const button = (text, label, onclick) => el("button", { title: label, "aria-label": label, onclick }, text);

    this.suggestions = el("datalist", { id: `rn-names-${Math.random().toString(36).slice(2)}` });
    this.search = el("input", {
      type: "search",
      placeholder: "Find a node",
      "aria-label": "Find a node by name",
      list: this.suggestions.id,
      oninput: () => this.find(false),
      onkeydown: (event) => event.key === "Enter" && this.find(true),
    });
    this.slider = el("input", {
      type: "range",
      max: STEPS,
      value: 0,
      "aria-label": "Hide edges below a weight",
      oninput: () => this.hideWeakEdges(),
    });
    this.cutoff = el("output");
    this.cut = el("label", {}, "Hide below", this.slider, this.cutoff);
    this.labels = el("input", { type: "checkbox", onchange: () => this.toggleLabels() });
    this.labels.checked = viewer.scene.showLabels;

    const groups = Object.keys(viewer.scene.data.groups).map((title) =>
      el("button", { onclick: () => viewer.select({ title, nodes: viewer.scene.data.groups[title] }) }, title),
    );
    this.top = el("div", { class: "rn-toolbar" }, this.search, this.suggestions, this.cut, el("label", {}, this.labels, "Labels"), groups);
    this.buttons = el(
      "span",
      { class: "rn-buttons" },
      button("−", "Zoom out", () => viewer.zoomBy(1 / 1.5)),
      button("+", "Zoom in", () => viewer.zoomBy(1.5)),
      button("Fit", "Fit the whole network", () => viewer.lookAt({ x: 0, y: 0, zoom: 1 })),
      button("PNG", "Save as PNG", () => savePicture(viewer, "png")),
      button("SVG", "Save as SVG", () => savePicture(viewer, "svg")),
    );
  }

  // Bring the threshold in line with the slider, whose scale follows the weights.
  refresh() {
    const { scene } = this.viewer;
    this.cut.hidden = !scene.data.weights;
    scene.threshold = (scene.data.top * this.slider.value) / STEPS;
    this.cutoff.textContent = scene.threshold.toFixed(scene.data.top < 100 ? 1 : 0);
    this.slider.setAttribute("aria-valuetext", `weight ${this.cutoff.textContent}`);
  }

  hideWeakEdges() {
    this.refresh();
    const { scene } = this.viewer;
    const shown = scene.data.edges.filter((_, edge) => scene.isShown(edge)).length;
    this.viewer.tell(`${formatted(shown)} of ${formatted(scene.data.edges.length)} edges shown`);
    this.viewer.redraw();
  }

  toggleLabels() {
    this.viewer.scene.showLabels = this.labels.checked;
    this.viewer.redraw();
  }

  // While typing, only a whole name is picked. Enter settles for the first that contains the text.
  find(settle) {
    const { viewer } = this;
    const { names, nodes } = viewer.scene.data;
    const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
    const wanted = plain(this.search.value);
    if (!wanted) return viewer.select(null);
    this.plainNames ??= names.map(plain);
    const matches = [...names.keys()].filter((node) => this.plainNames[node].includes(wanted));
    this.suggestions.replaceChildren(...matches.slice(0, SUGGESTIONS).map((i) => el("option", { value: names[i] })));
    const node =
      matches.find((i) => names[i] === this.search.value) ??
      matches.find((i) => this.plainNames[i] === wanted) ??
      (settle ? matches[0] : undefined);
    viewer.select(node === undefined ? null : { node });
    if (!matches.length) viewer.tell("No node has that name");
    if (node !== undefined && viewer.camera.zoom > 1.01) viewer.lookAt({ x: nodes[node].x, y: nodes[node].y });
  }
}
