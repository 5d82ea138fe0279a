// @ts-check
// The house lesson's figure: a tally that settles on exact fractions, on a graph that the learner edits.

import { edgeNames } from "../compute/graph.js";
import { fractionAndDecimal, heaviest } from "../compute/walks.js";
import { el, formatted } from "../dom.js";
import { partsOf, sketchIn } from "../sketchpad/sketch-address.js";
import { tallyChart } from "../sketchpad/sketch-chart.js";
import { compute } from "../sketchpad/sketch-worker.js";
import Sketchpad from "../sketchpad/sketchpad.js";

/** @import { LessonScreen } from "./lesson.js" */
/** @import { Checkpoint, SmallGraph, Weights } from "../types.d.ts" */

/**
 * @param {SmallGraph} graph
 * @param {Weights} weights
 * @param {Checkpoint | undefined} last
 */
export function houseFinding(graph, weights, last) {
  const { values, isExact } = weights;
  if (!values.some(Boolean))
    return `Without ${values.length ? "a cycle, every walk dies" : "an edge, no walk starts"} and nothing scores. Draw a cycle.`;
  const [leaders, idle] = [heaviest(weights), [...values.keys()].filter((edge) => !values[edge])];
  const some = `${edgeNames(graph, leaders, 4)} ${leaders.length > 1 ? "each score" : "scores"}`;
  const words = [
    `${leaders.length === values.length ? "Every edge scores" : some} ${fractionAndDecimal(weights, leaders[0])} of the points.`,
  ];
  if (idle.length && isExact) words.push(`No cycle runs through ${edgeNames(graph, idle, 4)}.`);
  if (!last) words.push("None of these walks has closed a cycle.");
  else if (isExact) {
    const error = Math.max(...values.map((value, edge) => Math.abs(value - last.shares[edge])));
    words.push(
      `After ${formatted(last.walkers)} walkers, the tally is off by at most ${Number(error.toFixed(9)).toLocaleString("en-US", { maximumSignificantDigits: 2 })}.`,
    );
  }
  return words.join(" ");
}

export class HouseFigure {
  chart = el("div", { class: "rn-view rn-chart" });

  /** @param {LessonScreen} screen */
  constructor(screen) {
    const { query, data } = screen.room;
    const house = sketchIn(new URLSearchParams(data.starts["The house"]));
    this.screen = screen;
    this.pad = new Sketchpad(query.has("edges") ? sketchIn(query) : house, {
      colours: data.colours,
      isCompact: true,
      onChange: (sketch) => screen.write(partsOf({ sketch })),
      onWeighed: () => this.show(),
    });
    this.reset = el("button", { onclick: () => this.pad.startFrom(house) }, "Reset");
    screen.figure.append(this.pad.element, this.chart);
  }

  async show() {
    const { pad, screen } = this;
    const [{ sketch, weights, options }, { name: credit, slider }] = [pad, screen.case];
    if (credit !== pad.credit) {
      pad.credit = credit;
      return pad.reweigh();
    }
    if (!weights || !slider) return;
    const goals = slider.labels.map((label) => Number(label.replaceAll(",", "")));
    const run = await compute("recordRun", sketch, { goal: goals[screen.setting], seed: 0, credit });
    screen.finding.textContent = houseFinding(sketch, weights, run.at(-1));
    const chart = tallyChart({ sketch, weights, credit, colours: options.colours }, run, Math.max(...goals), null);
    window.rnbrwLoader.show(this.chart, "chart", chart);
  }
}
