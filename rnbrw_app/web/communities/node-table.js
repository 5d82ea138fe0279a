// @ts-check
// The table of nodes. A heading sorts it, and asks the server for a measure that has not been computed.

import { counted, el, formatted, hint } from "../dom.js";
import { markerIcon } from "../network/legend.js";
import { CONFIDENCE } from "./community-choices.js";
import { numbersOf } from "./community-filters.js";
import { paged } from "./community-rows.js";

/** @import { CommunitiesViewer } from "./communities.js" */

const ROWS = 40;
const PICKED_OUT = 200;
const BRIDGE_SCORE = "Bridge score";
const BRIDGES = "The first have many edges to several other communities.";

export class NodeTable {
  order = { of: "fact", title: BRIDGE_SCORE };
  isRising = false;

  /** @param {CommunitiesViewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
  }

  /** Those without a value come last. */
  get sorted() {
    const { scene } = this.viewer;
    const values = numbersOf(scene, this.order) ?? [];
    const keys = values.map((value) => (typeof value === "number" ? (this.isRising ? value : -value) : Infinity));
    return [...scene.data.names.keys()].sort((a, b) => keys[a] - keys[b] || a - b);
  }

  /** The first nodes, for the picture to pick out. */
  get leaders() {
    const { scene } = this.viewer;
    const count = Math.min(Math.max(Math.ceil(scene.data.names.length / 10), 5), PICKED_OUT);
    return numbersOf(scene, this.order) && this.sorted.slice(0, count);
  }

  build() {
    const { scene, editor } = this.viewer;
    const columns = [
      ...scene.factTitles.filter((title) => title !== CONFIDENCE).map((title) => ({ of: "fact", title })),
      ...scene.data.attributes.filter(({ measure }) => measure).map(({ title }) => ({ of: "attribute", title })),
    ];
    const values = columns.map((column) => numbersOf(scene, column));
    const head = el(
      "div",
      { class: "rn-cells rn-head" },
      el("span", {}, "Node"),
      ...columns.map((x) => this.heading(x)),
    );
    const rows = paged(this.sorted, ROWS, (node) => this.row(node, values));
    const { title } = this.order;
    const meaning = scene.data.measures.find((measure) => measure.title === title)?.meaning;
    const computed = scene.data.measures.filter((measure) => scene.factValues(measure.title));
    const notes = [
      !numbersOf(scene, this.order) && (this.viewer.trouble ?? `Computing ${title}…`),
      title === BRIDGE_SCORE ? !this.isRising && BRIDGES : meaning && `${title}: ${meaning}`,
      editor && !computed.length && "Choose a heading to compute that measure and sort by it.",
      ...computed.map(({ caveat }) => caveat),
    ];
    return [
      hint(notes.filter(Boolean).join(" ")),
      el("div", { class: "rn-node-table", style: `--rn-columns: ${columns.length}` }, head, rows),
    ];
  }

  /** @param {{ of: string, title: string }} column */
  heading(column) {
    const { viewer } = this;
    const { of, title } = column;
    const isOrder = of === this.order.of && title === this.order.title;
    const onclick = () => {
      Object.assign(this, { order: column, isRising: isOrder && !this.isRising });
      if (!numbersOf(viewer.scene, column)) viewer.editor?.send({ do: "measure", title });
      viewer.openTab(viewer.list.tab);
    };
    const about = { title: `Sort by ${title}`, "aria-pressed": String(isOrder), "data-focus": `${of} ${title}` };
    return el("button", { ...about, onclick }, title, isOrder && (this.isRising ? " ↑" : " ↓"));
  }

  /**
   * @param {number} node
   * @param {(unknown[] | null | undefined)[]} columns
   */
  row(node, columns) {
    const { scene } = this.viewer;
    const [label, leaving] = [scene.current.labels[node], scene.facts?.leaving[node]];
    const reach = leaving ? `${counted(leaving, "edge")} to ${counted(scene.facts?.reached[node], "other")}` : null;
    const parts = [
      el("span", {}, markerIcon({ colour: scene.colourOf(label) }), " ", scene.shortName(node)),
      ...columns.map((values) => el("span", {}, formatted(values?.[node] ?? "–"))),
      el("small", {}, [scene.nameOf(label), reach].filter(Boolean).join(" · ")),
    ];
    const onclick = () => this.viewer.select({ node });
    return el("button", { class: "rn-row rn-cells", title: scene.data.names[node], onclick }, parts);
  }
}
