// @ts-check
// What stands beside the sketchpad: the partitions, an edge's cycles, the live plot, or a question to set.

import { edgeName } from "../compute/graph.js";
import { KINDS, refusalOf, wordsOf } from "../compute/questions.js";
import { fractionAndDecimal } from "../compute/walks.js";
import { el, hint } from "../dom.js";
import { cycleList } from "../network/cycle-list.js";
import { tallyChart } from "./sketch-chart.js";
import { REST_MS } from "./sketch-input.js";
import { thumbnail } from "./sketch-picture.js";
import { compute } from "./sketch-worker.js";

/** @import Sketchpad from "./sketchpad.js" */
/** @import { Weights } from "../types.d.ts" */

const [FRAME_MS, PLOTTED] = [160, 1000];

export class SketchSide {
  element = el("div", { class: "rn-pad-side" });
  plotHost = el("div", { class: "rn-view" });
  isSetting = false;
  /** It counts the refreshes, so that one that was overtaken can stop. */
  turn = 0;

  /** @param {Sketchpad} pad */
  constructor(pad) {
    this.pad = pad;
  }

  async refresh() {
    const { pad } = this;
    const [{ sketch, weights, selected, plotSeed }, turn] = [pad, ++this.turn];
    /** @type {(title: string, parts: () => unknown[]) => unknown} */
    const show = (title, parts) => turn === this.turn && this.element.replaceChildren(el("h4", {}, title), ...parts());
    if (pad.options.isCompact || pad.isHiding || !sketch.edges.length) this.element.replaceChildren();
    else if (this.isSetting) show("Set a question", () => [...this.questionOffers(), hint(pad.options.offerHint)]);
    else if (!weights) return;
    else if (plotSeed !== null) {
      show("A thousand walkers", () => [this.plotHost]);
      this.play(weights, plotSeed);
    } else if (selected?.edge !== undefined) {
      const title = `Why ${edgeName(sketch, selected.edge)} has ${fractionAndDecimal(weights, selected.edge)}`;
      const cycles = await compute("cyclesOn", sketch, selected.edge);
      show(title, () => [cycleList(cycles, sketch.names, (nodes) => pad.light(nodes))]);
    } else {
      await new Promise((done) => setTimeout(done, REST_MS)); // the weights come first
      if (turn !== this.turn) return;
      const found = await compute("fourPartitions", sketch, weights);
      const pictures = found.map((each) => thumbnail(sketch, each, pad.options.colours));
      show("Communities, without and with the weights", () => [
        el("div", { class: "rn-thumbnails" }, pictures),
        hint("Dashed edges are cut. Choose an edge to see why it weighs what it does."),
      ]);
    }
  }

  /**
   * @param {Weights} weights
   * @param {number} seed
   */
  async play(weights, seed) {
    const [{ sketch, credit, options }, turn] = [this.pad, this.turn];
    const run = await compute("recordRun", sketch, { goal: PLOTTED, seed, credit });
    if (!run.length && turn === this.turn) this.plotHost.replaceWith(el("p", {}, "No walk closed a cycle."));
    await window.rnbrwLoader.library("plotly");
    for (let frame = 1; frame <= run.length && turn === this.turn; frame++) {
      const chart = tallyChart(
        { sketch, weights, credit, colours: options.colours },
        run.slice(0, frame),
        PLOTTED,
        280,
      );
      window.rnbrwLoader.show(this.plotHost, "chart", chart);
      await new Promise((done) => setTimeout(done, FRAME_MS));
    }
  }

  /** One that cannot be asked of this drawing says why, and is not offered. */
  questionOffers() {
    const { sketch, selected, options } = this.pad;
    return Object.entries(KINDS).map(([kind, { needsEdge }]) => {
      const question = { kind, sketch, edge: (needsEdge ? selected?.edge : null) ?? -1 };
      const lack = refusalOf(kind, sketch) || (needsEdge && question.edge < 0 && "Choose an edge in the sketch first.");
      if (!lack) return options.offerQuestion?.(question);
      return el("p", {}, wordsOf(question, "title"), el("br"), el("span", { class: "rn-hint" }, lack));
    });
  }
}
