// Walks that the core has traced, played one step at a time, with their tally. It needs no server.

import { edgeName } from "../compute/graph.js";
import { el, formatted, svg } from "../dom.js";
import { drawWalk, legend } from "./walk-picture.js";
import { Playback } from "./walk-playback.js";

const STEPS_A_SECOND = [0.5, 1, 2, 5, 20, 100, 500];
const READABLE = 2; // any faster, and a screen reader could not keep up with the caption
const FRAMES_A_SECOND = 20;
const GLIDE_SECONDS = 0.35;
const TALLY_ROWS = 13;

export default class WalkPlayer {
  constructor(host) {
    const button = (text, onclick, kind) => el("button", { onclick, class: kind }, text);
    this.toggle = button("Play", () => (this.timer ? this.byHand(() => {}) : this.play()), "rn-primary");
    this.skip = button("Skip to a walk that dies", () => this.byHand(() => this.playback.skipToDeath()));
    const step = button("Step", () => this.byHand(() => this.playback.step(), GLIDE_SECONDS));
    const reset = button("Reset", () => this.byHand(() => this.playback.reset()));
    const range = { type: "range", max: STEPS_A_SECOND.length - 1, value: 1, "aria-label": "Speed" };
    this.slider = el("input", { ...range, oninput: () => (this.timer ? this.play() : this.draw()) });
    this.pace = el("span", { class: "rn-hint" });
    const speed = el("label", {}, "Speed", this.slider, this.pace);

    this.picture = svg("svg", { role: "img", "aria-label": "The graph, with the walk so far" });
    this.caption = el("p", { class: "rn-verdict" });
    this.totals = el("p", { class: "rn-totals" });
    this.rows = el("tbody");
    const heading = el("caption", {}, "Tally: cycles closed");
    const tally = el("div", { class: "rn-tally" }, el("table", {}, heading, this.rows), this.totals);
    host.append(
      el("div", { class: "rn-toolbar" }, this.toggle, step, reset, speed, this.skip),
      el("figure", { class: "rn-panel rn-sketch" }, this.picture, legend()),
      tally,
      this.caption,
    );
    this.resizer = new ResizeObserver(() => this.draw());
    this.resizer.observe(this.picture);
  }

  update(data) {
    const text = JSON.stringify(data);
    if (text === this.text) return;
    [this.text, this.data] = [text, data];
    this.byHand(() => (this.playback = new Playback(data)));
  }

  get speed() {
    return STEPS_A_SECOND[this.slider.value];
  }

  byHand(move, glide = 0) {
    this.pause();
    move();
    this.draw(glide);
  }

  play() {
    const { playback, speed } = this;
    this.pause();
    if (playback.isOver) playback.reset();
    const steps = Math.ceil(speed / FRAMES_A_SECOND);
    for (let i = 0; i < steps; i++) playback.step();
    const linger = playback.state !== "walking" && steps === 1 ? 2.5 : 1;
    if (!playback.isOver) this.timer = setTimeout(() => this.play(), (1000 * steps * linger) / speed);
    this.draw(steps === 1 ? Math.min(GLIDE_SECONDS, 0.8 / speed) : 0);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
  }

  draw(glide = 0) {
    const { playback, speed } = this;
    if (!playback) return;
    this.toggle.textContent = this.timer ? "Pause" : "Play";
    this.skip.disabled = !playback.willDie;
    this.pace.textContent = `${speed} ${speed === 1 ? "step" : "steps"} a second`;
    this.slider.setAttribute("aria-valuetext", this.pace.textContent);
    this.caption.setAttribute("aria-live", this.timer && speed > READABLE ? "off" : "polite");
    if (this.caption.textContent !== playback.caption) this.caption.textContent = playback.caption;
    drawWalk(this.picture, this.data.positions, playback, glide);
    this.drawTally();
  }

  drawTally() {
    const { playback } = this;
    const { counts, closed, died, state, walk } = playback;
    const listed = [...counts.keys()];
    const unlisted = Math.max(listed.length - TALLY_ROWS, 0);
    if (unlisted) listed.sort((a, b) => counts[b] - counts[a]);
    const most = Math.max(...counts, 6);
    const row = (edge) =>
      el(
        "tr",
        { class: state === "closed" && edge === walk.edges.at(-1) && "rn-scored" },
        el("th", { scope: "row", title: edgeName(playback, edge) }, edgeName(playback, edge)),
        el("td", {}, el("div", { class: "rn-bar", style: `width: ${(100 * counts[edge]) / most}%` })),
        el("td", {}, formatted(counts[edge])),
      );
    this.rows.replaceChildren(...listed.slice(0, TALLY_ROWS).map(row));
    const rest = unlisted ? ` Top ${TALLY_ROWS} of ${counts.length} edges.` : "";
    const ended = `${formatted(closed)} closed, ${formatted(died)} died.`;
    this.totals.textContent = `${ended} Seed ${this.data.seed}.${rest}`;
  }

  destroy() {
    this.pause();
    this.resizer.disconnect();
  }
}
