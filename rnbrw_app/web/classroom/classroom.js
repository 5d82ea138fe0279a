// @ts-check
// The lessons, the sketchpad and the questions, on the app's Learn and Sketch pages and in a classroom file.
// The address says which screen is shown: its query in the app, and the part after # in a file.

import { lineOf } from "../bridge/channel.js";
import { el } from "../dom.js";
import { AddressError, addressOf } from "../sketchpad/sketch-address.js";
import { keep, kept } from "../sketchpad/sketch-storage.js";
import { contentsScreen } from "./contents.js";
import { handoutScreen } from "./handout.js";
import { LessonScreen } from "./lesson.js";
import { questionScreen, sketchScreen } from "./sketching.js";

/** @import { ClassroomData, ClassroomRequest, ClassroomScreen } from "../types.d.ts" */

export default class Classroom {
  /** @type {ClassroomData} */
  data = { home: "", title: "", lessons: [], questions: [], starts: {}, colours: [] };
  /** @type {ClassroomScreen | undefined} */
  screen;
  query = new URLSearchParams();
  /** @type {{ id: string, onResult: (result: any) => void } | undefined} */
  asked;
  listening = new AbortController();

  /** @param {HTMLElement} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {ClassroomData} data */
  update(data) {
    const isFirst = !this.screen;
    this.data = data;
    if (!isFirst) return;
    if (this.isFile) addEventListener("popstate", () => this.open(), { signal: this.listening.signal });
    else this.stopListening = lineOf("classroom").listen((reply) => this.hear(reply));
    this.open();
  }

  get isFile() {
    return this.data.home === "contents";
  }

  /** @param {string} address */
  href(address) {
    return `${this.isFile ? "#" : "?"}${address}`;
  }

  /**
   * @param {string} address
   * @param {unknown} words
   * @param {object} [attributes]
   */
  link(address, words, attributes = {}) {
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.go(address);
    };
    return el("a", { href: this.href(address), onclick, ...attributes }, words);
  }

  /** @param {string} address */
  go(address) {
    this.screen?.leave?.();
    this.record("pushState", address);
    this.open(address);
    this.host.querySelector("h1")?.focus({ preventScroll: true });
    if (this.host.getBoundingClientRect().top < 0) this.host.scrollIntoView();
  }

  /**
   * Change parts of the address, and remember it, so that the screen is found as it was left.
   * @param {Record<string, string | null>} parts
   * @param {string[]} places What to remember it as.
   */
  write(parts, places) {
    const address = addressOf({ ...Object.fromEntries(this.query), ...parts });
    this.query = new URLSearchParams(address);
    this.record("replaceState", address);
    for (const place of places) keep(`last ${place}`, address);
  }

  /**
   * @param {"pushState" | "replaceState"} way
   * @param {string} address
   */
  record(way, address) {
    try {
      history[way](history.state, "", this.href(address));
    } catch {
      // A course site's frame may forbid it, and Safari limits how often. The screen does without.
    }
  }

  open(address = ((this.isFile && location.hash) || location.search).slice(1)) {
    const { home } = this.data;
    this.screen?.close?.();
    this.withdraw();
    this.query = new URLSearchParams(address || kept(`last ${home}`, ""));
    let notice = null;
    try {
      this.screen = this.screenAsked();
    } catch (error) {
      if (!(error instanceof AddressError)) throw error;
      notice = el("p", { class: "rn-verdict rn-fault", role: "alert" }, error.message);
      this.query = new URLSearchParams(home === "sketch" ? kept("last sketch", "") : "");
      this.screen = this.screenAsked();
    }
    const { title, tools, parts } = this.screen;
    const head = el("div", { class: "rn-toolbar rn-heading" }, el("h1", { tabindex: -1 }, title), tools);
    this.host.replaceChildren(...[this.menu(), notice, head, ...parts].filter(Boolean));
    window.rnbrwLoader.sweep();
  }

  /** @returns {ClassroomScreen} */
  screenAsked() {
    const { query } = this;
    if (query.has("question") || query.get("ask")) return questionScreen(this);
    const isDrawing = !query.has("lesson") && (query.has("edges") || query.has("nodes"));
    const page = query.get("page") ?? (isDrawing ? "sketch" : query.has("lesson") ? "lesson" : this.data.home);
    if (page === "lesson") return new LessonScreen(this);
    if (page === "sketch") return sketchScreen(this);
    return page === "handout" && !this.isFile ? handoutScreen(this) : contentsScreen(this);
  }

  /** @param {string} name */
  lessonAddress(name) {
    return kept(`last lesson ${name}`, `lesson=${name}`);
  }

  menu() {
    const { home, lessons } = this.data;
    /** @type {(place: string, address: string, words: string, label?: string) => HTMLElement} */
    const item = (place, address, words, label) =>
      this.link(address, words, {
        title: label,
        "aria-label": label,
        "aria-current": this.screen?.place === place && "page",
      });
    const numbers = lessons.map(({ name, title }, k) =>
      item(name, this.lessonAddress(name), `${k + 1}`, `${k + 1}. ${title}`),
    );
    return el(
      "nav",
      { class: "rn-toolbar rn-menu", "aria-label": "The classroom" },
      home !== "sketch" && [item("contents", "page=contents", "Contents"), ...numbers],
      home !== "lesson" && item("sketch", "page=sketch", "Sketchpad"),
      !this.isFile && item("handout", "page=handout", "Hand out"),
      el("span", { class: "rn-buttons" }, this.screen?.turns),
    );
  }

  /**
   * Ask the app's server. It works on the latest request only.
   * @param {ClassroomRequest} request
   * @param {(result: any) => void} [onResult] It gets null if the work has failed or was cancelled.
   */
  ask(request, onResult = () => {}) {
    this.asked = { id: Math.random().toString(36).slice(2), onResult };
    lineOf("classroom").send({ ...request, id: this.asked.id }, "request");
  }

  /** @param {{ id: string, result: unknown } | null} reply */
  hear(reply) {
    const { asked } = this;
    if (!reply || reply.id !== asked?.id) return;
    const isFile = typeof reply.result === "string"; // too large to come again with each run of the page
    if (isFile) this.withdraw();
    else if (reply.result) this.asked = undefined;
    asked.onResult(reply.result);
  }

  /** Or the server would go on working, or show its failure beneath the next screen. */
  withdraw() {
    if (this.asked) lineOf("classroom").send({ do: "withdraw", id: this.asked.id }, "request");
    this.asked = undefined;
  }

  destroy() {
    this.listening.abort();
    this.stopListening?.();
    this.screen?.close?.();
  }
}
