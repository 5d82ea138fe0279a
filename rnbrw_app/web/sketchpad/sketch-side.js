// @ts-check
// What stands beside the sketchpad: the partitions, an edge's cycles, the live plot, or a question to set.

import Chart from "../chart/chart.js";
import { el } from "../dom.js";
import { cycleList } from "../network/cycle-list.js";
import { thumbnail } from "./sketch-picture.js";

/** @import Sketchpad from "./sketchpad.js" */

const FRAME_MS = 160;

export class SketchSide {
  element = el("div", { class: "rn-pad-side" });
  plotHost = el("div");
  isSetting = false;
  shown = "";

  /** @param {Sketchpad} pad */
  constructor(pad) {
    this.pad = pad;
  }

  refresh() {
    const { pad } = this;
    const { data } = pad;
    if (!data || !pad.isAnswered) return;
    const cycles = data.cycles?.edge === pad.selected?.edge ? data.cycles : undefined;
    const shown = JSON.stringify([data.address, cycles, data.plot?.seed, this.isSetting, pad.selected, data.origin]);
    if (shown === this.shown) return;
    this.shown = shown;
    clearTimeout(this.timer);
    /** @type {(title: string, ...parts: unknown[]) => void} */
    const show = (title, ...parts) => this.element.replaceChildren(el("h4", {}, title), ...parts);
    if (this.isSetting) show("Set a question", ...this.questionLinks());
    else if (data.plot) this.play(data.plot.frames);
    else if (cycles) {
      const name = data.sketch.edges[cycles.edge].map((end) => data.sketch.names[end]).join("–");
      show(
        `Why ${name} has ${data.weights?.texts[cycles.edge]}`,
        cycleList(cycles, data.sketch.names, (nodes) => pad.light(nodes)),
      );
    } else if (data.partitions) {
      const pictures = el(
        "div",
        { class: "rn-thumbnails" },
        data.partitions.map((each) => thumbnail(data.sketch, each)),
      );
      show(
        "Communities, without and with the weights",
        pictures,
        el("p", { class: "rn-hint" }, "Dashed edges are cut. Choose an edge to see why it weighs what it does."),
      );
    } else this.element.replaceChildren();
  }

  /** @param {any[]} frames */
  async play(frames) {
    const note = frames.length ? this.plotHost : el("p", {}, "No walk closed a cycle.");
    this.element.replaceChildren(el("h4", {}, "A thousand walkers"), note);
    await window.rnbrwLoader.library("plotly");
    /** @type {Chart} */
    const chart = this.chart ?? new Chart(this.plotHost);
    this.chart = chart;
    /** @param {number} frame */
    const draw = (frame) => {
      chart.update(frames[frame]);
      if (frame + 1 < frames.length) this.timer = setTimeout(() => draw(frame + 1), FRAME_MS);
    };
    if (frames.length) draw(0);
  }

  questionLinks() {
    const { data, selected } = this.pad;
    const edge =
      selected?.edge === undefined ? null : new URLSearchParams(data?.address).get("edges")?.split(",")[selected.edge];
    const rows = (data?.kinds ?? []).map(({ kind, title, needsEdge }) => {
      if (needsEdge && !edge)
        return el("p", {}, title, el("br"), el("span", { class: "rn-hint" }, "Choose an edge in the sketch first."));
      const query = `${data?.address}&ask=${kind}${needsEdge ? `&edge=${encodeURIComponent(edge ?? "")}` : ""}`;
      const href = `${location.origin}${location.pathname}?${query}`;
      const field = el("input", {
        type: "text",
        readonly: true,
        value: href,
        "aria-label": `Link: ${title}`,
        onfocus: () => field.select(),
      });
      return el("p", { class: "rn-toolbar" }, el("a", { href, target: "_blank" }, title), field);
    });
    const about =
      "Give students one of these links. It hides the weights until they have answered, and nothing is recorded.";
    return [el("p", { class: "rn-hint" }, about), ...rows];
  }

  destroy() {
    clearTimeout(this.timer);
    this.chart?.destroy();
  }
}
