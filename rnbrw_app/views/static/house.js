// A small graph in which every pair of nodes is a switch. The server works out the new fractions.

import { el, svg } from "./dom.js";
import { along, canvasOf, fitted, namedNode, placed, segment } from "./sketch.js";

const PATIENCE_MS = 5000;
const TRENDS = { "-1": ["▼", ", down"], 0: ["", ""], 1: ["▲", ", up"] };

export default class House {
  constructor(host) {
    this.host = host;
    this.picture = svg("svg", { role: "group", "aria-label": "The house. Each possible edge is a switch." });
    this.note = el("span");
    const heading = el("figcaption", {}, el("b", {}, "Exact probabilities"), this.note);
    host.append(el("figure", { class: "rn-panel rn-sketch" }, heading, this.picture));
    this.resizer = new ResizeObserver(() => this.draw());
    this.resizer.observe(this.picture);
  }

  update(data) {
    this.data = data;
    const present = [...data.pairs.keys()].filter((pair) => data.pairs[pair].edge);
    // An answer to an earlier click must not undo a later one.
    if (`${present}` === `${this.asked}`) this.asked = null;
    this.present = this.asked ?? present;
    const hasMoved = data.pairs.some(({ edge }) => edge?.trend);
    this.note.textContent = hasMoved ? "▲ rose, ▼ fell at the last edit" : "Click to add or remove an edge";
    this.draw();
  }

  toggle(pair) {
    const isWanted = (other) => this.present.includes(other) !== (other === pair);
    this.present = this.asked = [...this.data.pairs.keys()].filter(isWanted);
    this.host.dispatchEvent(new CustomEvent("rn-edit", { bubbles: true, detail: { pairs: this.asked } }));
    clearTimeout(this.patience);
    this.patience = setTimeout(() => this.giveUp(), PATIENCE_MS);
    this.draw();
  }

  // The answer never comes if a Reset overtakes the click.
  giveUp() {
    if (!this.asked) return;
    this.asked = null;
    this.update(this.data);
  }

  draw() {
    const { picture, data } = this;
    if (!data) return;
    const at = fitted(data.positions, canvasOf(picture, 0.7), [54, 30]);
    const focused = [...picture.querySelectorAll("[role=switch]")].indexOf(document.activeElement);
    const parts = data.pairs.map((_, pair) => this.drawPair(pair, at));
    picture.replaceChildren(
      ...parts.map(({ line }) => line),
      ...parts.map(({ handle }) => handle),
      ...data.names.map((name, node) => namedNode(at[node], name, 16)),
    );
    parts[focused]?.handle.focus({ preventScroll: true });
  }

  drawPair(pair, at) {
    const { ends, name, labelAt, edge } = this.data.pairs[pair];
    const [a, b] = ends.map((node) => at[node]);
    const isOn = this.present.includes(pair);
    const known = isOn && !this.asked && edge;
    const [sign, trend] = TRENDS[known ? edge.trend : 0];
    const text = isOn ? (known ? edge.fraction : "…") : "+";
    const half = isOn ? 9 + 4.4 * text.length + 6 * sign.length : 12;
    const style = isOn && edge && `--rn-colour: ${edge.colour}; --rn-width: ${2 + 44 * edge.probability}px`;
    const toggle = () => this.toggle(pair);
    const onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      toggle();
    };
    const label = placed(
      along(a, b, labelAt),
      "rn-label",
      svg("rect", { x: -half, y: -12 - isOn, width: 2 * half, height: 24 + 2 * isOn, rx: 13 }),
      svg("text", {}, text, sign && svg("tspan", { dx: 2 }, sign)),
    );
    const spoken = known ? `Edge ${name}: ${text}${trend}` : `Edge ${name}`;
    const state = { role: "switch", tabindex: 0, "aria-checked": `${isOn}`, "aria-label": spoken };
    const strokes = [segment(a, b, "rn-line"), segment(a, b, "rn-reach")];
    const kind = isOn ? "rn-pair rn-on" : "rn-pair";
    return {
      line: svg("g", { class: kind, style, onclick: toggle }, strokes),
      handle: svg("g", { class: kind, style, ...state, onclick: toggle, onkeydown }, label),
    };
  }

  destroy() {
    clearTimeout(this.patience);
    this.resizer.disconnect();
  }
}
