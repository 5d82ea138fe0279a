// @ts-check
// One lesson: its words, its controls, and the figure for their setting.

import { el, hint } from "../dom.js";
import { AddressError } from "../sketchpad/sketch-address.js";
import { HouseFigure } from "./house.js";

/** @import Classroom from "./classroom.js" */
/** @import { LessonFigure } from "../types.d.ts" */

const BEFOREHAND = "The figures for every setting were computed beforehand, when this file was written.";

/** @param {string} text With **bold** and *italic* words. */
function emphasised(text) {
  return text.split(/(\*+[^*]+\*+)/).map((part) => {
    const [, stars, words] = part.match(/^(\*+)([^*]+)/) ?? [];
    return stars ? el(stars.length > 1 ? "b" : "i", {}, words) : part;
  });
}

export class LessonScreen {
  /** @type {Map<string, LessonFigure[]>} A figure for each place of the slider, by case and graph. */
  sweeps = new Map();
  /** The sweep that the server was last asked for. */
  awaited = "";
  figure = el("div", { class: "rn-lesson-figure" });
  finding = el("p", { class: "rn-verdict", "aria-live": "polite" });
  sliderPlace = el("div");

  /** @param {Classroom} room */
  constructor(room) {
    const { lessons } = room.data;
    const asked = room.query.get("lesson") ?? "1";
    const number = lessons.findIndex(({ name }, k) => asked === name || asked === `${k + 1}`);
    if (number < 0) throw new AddressError(`There is no lesson "${asked.slice(0, 40)}".`);
    const lesson = lessons[number];
    this.room = room;
    this.lesson = lesson;
    this.place = lesson.name;
    this.title = `${number + 1}. ${lesson.title}`;
    this.house = lesson.name === "house" ? new HouseFigure(this) : null;
    this.tools = [this.ownGraphOffer(), room.link(`question=${lesson.name}`, "Try a question →")];
    this.turns = this.neighbours(number);
    this.figure.style.setProperty("--rn-columns", lesson.widths.map((width) => `minmax(0, ${width}fr)`).join(" "));
    const controls = el(
      "div",
      {},
      el("div", { class: "rn-toolbar" }, this.caseButtons(), this.house?.reset),
      this.sliderPlace,
    );
    const isBeforehand = room.isFile && !this.house && this.case.slider;
    this.parts = [
      el("p", { class: "rn-introduction" }, emphasised(lesson.introduction)),
      this.figure,
      el("div", { class: "rn-lesson-foot", hidden: !this.case.slider }, controls, this.finding),
      isBeforehand && el("p", { class: "rn-hint rn-beforehand" }, BEFOREHAND),
    ];
    this.change({ lesson: lesson.name });
  }

  /** An address names a case by its title, or by its name. */
  get case() {
    const { cases, caseKey } = this.lesson;
    return cases.find(({ name, title }) => [name, title].includes(this.room.query.get(caseKey) ?? "")) ?? cases[0];
  }

  /** The slider's place. */
  get setting() {
    const { slider } = this.case;
    const place = slider?.labels.indexOf(this.room.query.get(slider.key) ?? "") ?? 0;
    return place < 0 ? (slider?.opening ?? 0) : place;
  }

  get isOwn() {
    const { own, name } = this.lesson;
    return Boolean(own && !own.refusal && this.room.query.get(`learn_own_${name}`) === "true");
  }

  /** @param {Record<string, string | null>} parts */
  write(parts) {
    this.room.write(parts, ["lesson", `lesson ${this.place}`]);
  }

  /** @param {Record<string, string | null>} parts Those that choose a case or a graph. */
  change(parts) {
    this.write(parts);
    this.sliderPlace.replaceChildren(...this.slider());
    this.show();
  }

  /** @param {number} number */
  neighbours(number) {
    const { room } = this;
    const [earlier, later, look] = [
      room.data.lessons[number - 1],
      room.data.lessons[number + 1],
      { class: "rn-primary" },
    ];
    const previous = earlier && room.link(room.lessonAddress(earlier.name), "Previous");
    if (later) return [previous, room.link(room.lessonAddress(later.name), `Next: ${later.title}`, look)];
    if (room.isFile) return [previous, room.link("page=contents", "Next: your summary", look)];
    return [
      previous,
      el("button", { ...look, onclick: () => room.ask({ do: "explore", gexf: null }) }, "Next: explore a network"),
    ];
  }

  ownGraphOffer() {
    const { own, name } = this.lesson;
    if (!own) return null;
    if (own.refusal) return el("span", {}, `This lesson cannot use ${own.title}. ${own.refusal}`);
    const onchange = () => this.change({ [`learn_own_${name}`]: box.checked ? "true" : null });
    const box = el("input", { type: "checkbox", checked: this.isOwn, onchange });
    return el("label", { title: "Choose another on the Explore page." }, box, `Use your graph: ${own.title}`);
  }

  caseButtons() {
    const { cases, caseKey } = this.lesson;
    return (cases.length > 1 ? cases : []).map(({ name, title }) => {
      const onchange = () => this.change({ [caseKey]: name });
      return el(
        "label",
        {},
        el("input", { type: "radio", name: caseKey, checked: name === this.case.name, onchange }),
        title,
      );
    });
  }

  slider() {
    const { slider } = this.case;
    if (!slider) return [];
    const { key, title, labels, help } = slider;
    const oninput = () => {
      output.textContent = input.ariaValueText = labels[input.value];
      this.write({ [key]: labels[input.value] });
      this.show();
    };
    const [value, output] = [this.setting, el("b", {}, labels[this.setting])];
    const input = el("input", {
      type: "range",
      max: labels.length - 1,
      value,
      "aria-label": title,
      "aria-valuetext": labels[value],
      oninput,
    });
    return [el("label", { class: "rn-slider" }, `${title}: `, output, input), hint(help)];
  }

  async show() {
    if (this.house) return this.house.show();
    const { room, isOwn } = this;
    const [lesson, name] = [this.place, this.case.name];
    const key = `${name} ${isOwn}`;
    if (room.isFile) this.sweeps.set(key, (await window.rnbrwLoader.bundle("figures"))[lesson][name]);
    const figure = this.sweeps.get(key)?.[this.setting];
    this.figure.toggleAttribute("data-pending", !figure);
    this.finding.textContent = figure?.finding ?? "Working out the figure…";
    if (figure) {
      this.awaited = "";
      room.withdraw();
      return this.draw(figure);
    }
    this.figure.replaceChildren();
    window.rnbrwLoader.sweep();
    if (this.awaited === key) return;
    this.awaited = key;
    room.ask({ do: "figures", lesson, case: name, isOwn }, (figures) => {
      if (figures) this.sweeps.set(key, figures);
      if (figures) this.show();
      else {
        this.finding.textContent = "There is no figure.";
        this.figure.removeAttribute("data-pending");
      }
    });
  }

  /** @param {LessonFigure} figure Its views are updated in place, so that they do not flicker. */
  draw({ views }) {
    for (const [place, { view, data }] of views.entries()) {
      const host = this.figure.children[place] ?? this.figure.appendChild(el("div", { class: `rn-view rn-${view}` }));
      window.rnbrwLoader.show(host, view, data);
    }
  }

  close() {
    this.house?.pad.destroy();
  }
}
