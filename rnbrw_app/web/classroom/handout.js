// @ts-check
// In the app, a teacher's set of questions, and the classroom file that holds it.

import { counted, el, save } from "../dom.js";
import { sketchIn } from "../sketchpad/sketch-address.js";
import { thumbnail } from "../sketchpad/sketch-picture.js";
import { keep, kept } from "../sketchpad/sketch-storage.js";
import { titleOf } from "./progress.js";

/** @import Classroom from "./classroom.js" */
/** @import { ClassroomScreen } from "../types.d.ts" */

const ABOUT =
  "The classroom file is one web page with the seven lessons, the sketchpad and your own questions. Students open it " +
  "from a disk, a course site or a phone, and it needs no server. To add a question, draw a graph on the Sketch " +
  "page and press Set a question.";

/** @returns {string[]} The questions' addresses, in order. */
function collected() {
  return kept("set", []);
}

/** @param {string} address */
export function collectButton(address) {
  const refresh = () => {
    const place = collected().indexOf(address);
    button.disabled = place >= 0;
    button.textContent = place < 0 ? "Add to the set" : `Number ${place + 1} under Hand out`;
  };
  const onclick = () => {
    keep("set", [...collected(), address]);
    refresh();
  };
  const button = el("button", { onclick });
  refresh();
  return button;
}

/**
 * @param {Classroom} room
 * @returns {ClassroomScreen}
 */
export function handoutScreen(room) {
  const list = el("ol", { class: "rn-list rn-set" });
  const status = el("span", { class: "rn-hint", "aria-live": "polite" });
  const title = el("input", {
    type: "text",
    value: kept("title", ""),
    placeholder: room.data.title,
    oninput: () => keep("title", title.value),
  });
  /** @param {string[]} set */
  const show = (set) => {
    keep("set", set);
    status.textContent = `It will hold ${counted(set.length, "question")} of yours.`;
    const rows = set.map((address, place) => {
      const [others, sketch] = [set.toSpliced(place, 1), sketchIn(new URLSearchParams(address))];
      /** @type {(words: string, to: number) => HTMLElement} */
      const mover = (words, to) =>
        el("button", { disabled: !set[to], onclick: () => show(others.toSpliced(to, 0, address)) }, words);
      const buttons = [
        mover("Up", place - 1),
        mover("Down", place + 1),
        el("button", { onclick: () => show(others) }, "Remove"),
      ];
      const picture = thumbnail(
        sketch,
        { title: "Its graph", labels: sketch.names.map(() => 0) },
        room.data.colours,
      ).lastChild;
      return el("li", {}, picture, room.link(address, titleOf(address)), el("span", { class: "rn-toolbar" }, buttons));
    });
    list.replaceChildren(...rows);
  };
  const write = () => {
    status.textContent = "Stay on this page while the lessons' figures are computed. That can take a minute.";
    room.ask({ do: "file", title: title.value, questions: collected() }, (html) => {
      status.textContent = html ? "Saved as class.html." : "The file was not written.";
      if (html) save(new Blob([html], { type: "text/html" }), "class.html");
    });
  };
  show(collected());
  const writer = el("button", { class: "rn-primary", onclick: write }, "Save the classroom file");
  const tools = el("div", { class: "rn-toolbar" }, el("label", {}, "Title", title), writer, status);
  return {
    place: "handout",
    title: "Hand out the lessons",
    parts: [el("p", { class: "rn-introduction" }, ABOUT), list, tools],
  };
}
