// A place in a list of traced walks, the tally up to that place, and what has just happened there.

import { edgeName, exitsOf } from "../compute/graph.js";
import { formatted } from "../dom.js";

const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });

export class Playback {
  constructor({ names, edges, walks }) {
    Object.assign(this, { names, edges, walks });
    this.exits = exitsOf(this);
    this.reset();
  }

  reset() {
    this.counts = this.edges.map(() => 0);
    [this.index, this.crossed, this.closed, this.died] = [0, 0, 0, 0];
    this.step();
  }

  get walk() {
    return this.walks[this.index];
  }

  // The nodes of this walk so far.
  get path() {
    return this.walk.nodes.slice(0, this.crossed + 1);
  }

  // "walking", or how this walk has ended: "closed" or "died".
  get state() {
    if (this.crossed < this.walk.edges.length) return "walking";
    return this.walk.closed ? "closed" : "died";
  }

  get isOver() {
    return this.state !== "walking" && this.index === this.walks.length - 1;
  }

  get choices() {
    const [before, here] = this.path.slice(-2);
    return this.exits[here].map(({ node }) => node).filter((node) => node !== before);
  }

  get cycle() {
    const { path } = this;
    return path.slice(path.indexOf(path.at(-1)), -1);
  }

  get willDie() {
    return this.walks.slice(this.closed + this.died).some((walk) => !walk.closed);
  }

  step() {
    if (this.isOver) return;
    if (this.state !== "walking") [this.index, this.crossed] = [this.index + 1, 0];
    this.crossed += 1;
    if (this.state === "died") this.died += 1;
    if (this.state === "closed") {
      this.closed += 1;
      this.counts[this.walk.edges.at(-1)] += 1;
    }
  }

  // The walks on the way are counted like any others.
  skipToDeath() {
    const { died } = this;
    while (this.died === died && !this.isOver) this.step();
  }

  get caption() {
    const [before, here] = this.path.slice(-2).map((node) => this.names[node]);
    const move =
      this.crossed === 1
        ? `Walk ${formatted(this.index + 1)} starts on a random edge, from ${before} to ${here}.`
        : `It steps to ${here}.`;
    const last = this.isOver ? ` That was the last of the ${formatted(this.walks.length)} walks here.` : "";
    return `${move} ${this.outlook(before, here)}${last}`;
  }

  outlook(before, here) {
    if (this.state === "died") {
      return "That is a leaf, and the step back is forbidden: the walk dies, and no edge scores.";
    }
    if (this.state === "closed") {
      const [edge, length] = [edgeName(this, this.walk.edges.at(-1)), this.cycle.length];
      return `It has been there before, so the edge ${edge} closes a cycle of ${length} and scores a point.`;
    }
    const names = this.choices.map((node) => this.names[node]);
    const among = names.length > 4 ? `one of ${names.length} other neighbours` : EITHER.format(names);
    const next = names.length === 1 ? `must go on to ${among}` : `picks ${among} at random`;
    return `It may not step back to ${before}, so it ${next}.`;
  }
}
