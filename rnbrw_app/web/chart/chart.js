// A Plotly figure that is updated in place, so that it grows without flicker.

import { el, onThemeChange, themeOf } from "../dom.js";
import { keyEntry } from "../network/legend.js";
import { fileStem, saveMenu } from "../network/save-menu.js";

export const needs = ["plotly"];

const NARROW_PIXELS = 760;
const CONFIG = { displayModeBar: false, typesetMath: false, showTips: false };

export default class Chart {
  constructor(host) {
    this.legend = host.appendChild(el("div", { class: "rn-legend rn-key", hidden: true }));
    this.plot = host.appendChild(el("div", { role: "img" }));
    host.append(el("div", { class: "rn-toolbar rn-corner" }, saveMenu((format) => this.save(format))));
    this.stopWatching = onThemeChange(host, () => this.draw());
    this.resizer = new ResizeObserver(() => this.size !== this.drawnSize && this.draw());
    this.resizer.observe(host);
  }

  update({ figure, description, narrow }) {
    Object.assign(this, { figure, description, narrow });
    this.plot.setAttribute("aria-label", description);
    // Plotly takes a legend's room from the plot. One in `meta` stands outside it.
    this.legend.replaceChildren(...(figure.layout.meta?.key ?? []).map(keyEntry));
    this.legend.hidden = !figure.layout.meta;
    return this.draw();
  }

  get size() {
    return `${this.plot.clientWidth} ${this.figure?.layout.height ?? this.plot.clientHeight}`;
  }

  draw() {
    this.drawnSize = this.size;
    const width = this.plot.clientWidth;
    if (!this.figure || !width) return;
    const isNarrow = this.narrow && width < NARROW_PIXELS;
    const { data, layout } = structuredClone({ ...this.figure, ...(isNarrow && { layout: this.narrow }) });
    const template = templateFor(themeOf(this.plot));
    return window.Plotly.react(this.plot, data, { ...layout, template, width }, CONFIG);
  }

  // With a background, and with Plotly's own legend in place of one that stands outside.
  save(format) {
    const theme = { ...themeOf(this.plot), font: "sans-serif" }; // a saved file lacks the page's own
    const { data, layout } = structuredClone(this.figure);
    if (layout.meta) for (const trace of data) trace.showlegend = trace.mode === "lines";
    const legend = layout.meta ? { showlegend: true } : {};
    const look = { ...legend, template: templateFor(theme), paper_bgcolor: theme.background };
    const options = { format, filename: fileStem(this.description), width: 900, height: layout.height ?? 450, scale: format === "png" ? 2 : 1 };
    return window.Plotly.downloadImage({ data, layout: { ...layout, ...look } }, options);
  }

  destroy() {
    this.stopWatching();
    this.resizer.disconnect();
    window.Plotly.purge(this.plot);
  }
}

function templateFor(theme) {
  const font = { family: theme.font, size: 14, color: theme.text, shadow: "none" };
  const axis = {
    gridcolor: theme.faint(0.09),
    linecolor: theme.faint(0.35),
    zerolinecolor: theme.faint(0.2),
    automargin: true,
    title: { standoff: 6, font: { size: 14 } },
    ticklabelstandoff: 3,
  };
  return {
    data: { sankey: [{ textfont: font }] },
    layout: {
      font,
      xaxis: { ...axis, showline: true },
      yaxis: axis,
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      hoverlabel: { font, bgcolor: theme.background, bordercolor: theme.faint(0.3), namelength: -1 },
    },
  };
}
