// The controls of a network view. None of them needs the server.

import { el, formatted, labelledButton } from "../dom.js";
import { savePicture } from "./picture.js";
import { fileStem, saveMenu } from "./save-menu.js";
import { DEFAULT_CAMERA } from "./scene.js";
import { nodeSearch } from "./search.js";

const STEPS = 100;

export class Toolbar {
  constructor(viewer) {
    this.viewer = viewer;
    this.search = nodeSearch(viewer);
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
    this.top = el("div", { class: "rn-toolbar" }, this.search, this.cut, el("label", {}, this.labels, "Labels"), groups);
    const saving = saveMenu((format) => savePicture(viewer, format, fileStem(viewer.scene.data.subject)));
    this.buttons = el("span", { class: "rn-buttons" }, zoomButtons(viewer), saving);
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
}

export function zoomButtons(viewer) {
  return [
    labelledButton("−", "Zoom out", () => viewer.zoomBy(1 / 1.5)),
    labelledButton("+", "Zoom in", () => viewer.zoomBy(1.5)),
    labelledButton("Fit", "Fit the whole network", () => viewer.lookAt(DEFAULT_CAMERA)),
  ];
}
