// @ts-check
// The tally of a few edges against the number of walkers, as chart/chart.js takes it.

import { edgeName } from "../compute/graph.js";
import { shareText } from "../compute/walks.js";

/** @import { Checkpoint, SmallGraph, Weights } from "../types.d.ts" */

const FOLLOWED = [0, 0.05, 0.35, 0.55, 0.85, 0.98]; // of the way from the heaviest edge to the lightest
const NEUTRAL = "#8a929e";

/**
 * @param {{ sketch: SmallGraph, weights: Weights, credit: string, colours: string[] }} drawing
 * @param {Checkpoint[]} run
 * @param {number} goal The number of walkers at which the axis ends.
 * @param {number | null} height With null, it is as high as its place.
 */
export function tallyChart({ sketch, weights, credit, colours }, run, goal, height) {
  const { values, isExact } = weights;
  const ranked = [...values.keys()].sort((a, b) => values[b] - values[a]);
  const picked = FOLLOWED.map((share) => ranked[Math.floor(share * ranked.length)]);
  const edges = ranked.length > FOLLOWED.length ? [...new Set(picked)] : ranked;
  const [x, top] = [run.map(({ walkers }) => walkers), Math.min(1.7 * Math.max(0, ...values), 1.02) || 1];
  const data = edges.flatMap((edge, place) => {
    /** @param {number} side */
    const course = (side) => run.map(({ shares, reaches }) => shares[edge] + side * reaches[edge]);
    const band = { x: [...x, ...x.toReversed()], y: [...course(1), ...course(-1).reverse()], fill: "toself" };
    const hovertemplate = "%{y:.3~g} after %{x:,} walkers<extra></extra>";
    const name = edgeName(sketch, edge).replace(/[<>&%]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    return [
      { ...band, mode: "none", fillcolor: `${colours[place]}1c`, hoverinfo: "skip" },
      {
        x,
        y: course(0),
        name,
        hovertemplate,
        mode: x.length > 1 ? "lines" : "markers",
        line: { color: colours[place] },
      },
    ];
  });
  const exact = isExact ? edges.filter((edge) => values[edge]) : [];
  const line = { color: NEUTRAL, width: 1, dash: "dash" };
  const shapes = exact.map((edge) => ({
    type: "line",
    xref: "paper",
    x0: 0,
    x1: 1,
    y0: values[edge],
    y1: values[edge],
    line,
  }));
  /** @type {{ y: number }[]} Without those that would cover another. */
  const annotations = [];
  for (const edge of exact) {
    const label = {
      text: shareText(weights, edge),
      xref: "paper",
      x: 1,
      y: values[edge],
      xanchor: "left",
      showarrow: false,
    };
    if (annotations.every(({ y }) => y - label.y > top / 18)) annotations.push(label);
  }
  const key = edges.map((edge, place) => ({ text: edgeName(sketch, edge), colour: colours[place] }));
  const layout = {
    height,
    shapes,
    annotations,
    xaxis: {
      title: { text: "Walkers" },
      type: "log",
      range: [0.94, Math.log10(goal) + 0.06],
      dtick: 1,
      tickformat: "~s",
    },
    yaxis: { title: { text: credit === "cycle" ? "Share of the credit" : "Retracing probability" }, range: [0, top] },
    margin: { l: 8, r: 72, t: 8, b: 8 },
    meta: { key: [...key, ...(exact.length ? [{ text: "- - Exact" }] : [])] },
    showlegend: false,
    dragmode: false,
  };
  return { figure: { data, layout }, description: "Each edge's share against the number of walkers", narrow: null };
}
