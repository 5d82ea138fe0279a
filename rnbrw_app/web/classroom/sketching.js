// @ts-check
// The two screens that the sketchpad fills: a free drawing, and a question.

import { wordsOf } from "../compute/questions.js";
import { el, save } from "../dom.js";
import { AddressError, addressOf, partsOf, questionIn, sketchIn } from "../sketchpad/sketch-address.js";
import { REST_MS } from "../sketchpad/sketch-input.js";
import { kept } from "../sketchpad/sketch-storage.js";
import Sketchpad from "../sketchpad/sketchpad.js";
import { collectButton } from "./handout.js";
import { recordTry } from "./progress.js";

/** @import Classroom from "./classroom.js" */
/** @import { ClassroomScreen, Question, SketchData } from "../types.d.ts" */

const IN_A_FILE = "Anyone with a copy of the file can put the part from # onward after their own address.";
const IN_THE_APP = "To reach a class, add questions to the set, and save it as one file under Hand out.";

/** @param {SketchData} sketch */
function asGexf({ names, edges, points }) {
  const ids = names.map((name) => name.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">',
    '<graph defaultedgetype="undirected"><nodes>',
    ...points.map(
      ([x, y], k) => `<node id="${ids[k]}" label="${ids[k]}"><viz:position x="${x}" y="${-y}" z="0"/></node>`,
    ),
    "</nodes><edges>",
    ...edges.map(([from, to], edge) => `<edge id="${edge}" source="${ids[from]}" target="${ids[to]}"/>`),
    "</edges></graph></gexf>\n",
  ].join("\n");
}

/**
 * @param {Classroom} room
 * @param {Question} question
 */
function questionOffer(room, question) {
  const [title, address] = [wordsOf(question, "title"), addressOf(partsOf(question))];
  const value = `${location.href.split(/[?#]/)[0]}${room.href(address)}`;
  const field = el("input", {
    type: "text",
    readonly: true,
    value,
    "aria-label": `Link: ${title}`,
    onfocus: () => field.select(),
  });
  return el("p", { class: "rn-toolbar" }, room.link(address, title), field, !room.isFile && collectButton(address));
}

/**
 * @param {Classroom} room
 * @returns {ClassroomScreen}
 */
export function sketchScreen(room) {
  const { query, data } = room;
  const isGiven = query.has("edges") || query.has("nodes");
  const first = sketchIn(isGiven ? query : new URLSearchParams(kept("last sketch", data.starts["The house"])));
  let writing = 0;
  const write = () => {
    clearTimeout(writing);
    room.write({ page: null, ...partsOf({ sketch: pad.sketch }) }, ["sketch"]);
  };
  const openInExplore = () => {
    write();
    room.ask({ do: "explore", gexf: asGexf(pad.sketch) });
  };
  const explore = el("button", { onclick: openInExplore, disabled: !first.edges.length }, "Open in Explore");
  /** A new address makes the browser repaint its own window, which would hold up the stroke. */
  const onChange = () => {
    clearTimeout(writing);
    writing = setTimeout(write, REST_MS);
    explore.disabled = !pad.sketch.edges.length;
  };
  const pad = new Sketchpad(first, {
    colours: data.colours,
    onChange,
    offerQuestion: (question) => questionOffer(room, question),
    offerHint: `A link works only for those who can open this page. ${room.isFile ? IN_A_FILE : IN_THE_APP}`,
  });
  const start = () => {
    pad.startFrom(sketchIn(new URLSearchParams(starts.value)));
    starts.selectedIndex = 0;
  };
  const choices = Object.entries(data.starts).map(([title, value]) => el("option", { value }, title));
  const starts = el(
    "select",
    { "aria-label": "Start from", onchange: start },
    el("option", { hidden: true }, "Start from…"),
    choices,
  );
  const gexf = el(
    "button",
    { onclick: () => save(new Blob([asGexf(pad.sketch)]), "sketch.gexf"), title: "Save as a file" },
    "GEXF",
  );
  write();
  return {
    place: "sketch",
    title: "Sketch",
    tools: [starts, !room.isFile && explore, gexf],
    parts: [pad.element],
    leave: write,
    close: () => {
      clearTimeout(writing);
      pad.destroy();
    },
  };
}

/**
 * `question=house` is a lesson's, and `question=2` the teacher's second. Any other is spelled out in the address.
 * @param {Classroom} room
 * @returns {ClassroomScreen}
 */
export function questionScreen(room) {
  const { lessons, questions, colours } = room.data;
  const asked = room.query.get("question");
  const number = lessons.findIndex(({ name }) => name === asked);
  const [lesson, later] = number < 0 ? [] : lessons.slice(number);
  const address = asked === null ? `${room.query}` : (lesson?.question ?? questions[Number(asked) - 1]);
  if (!address) throw new AddressError(`There is no question "${asked?.slice(0, 40)}".`);
  const question = questionIn(new URLSearchParams(address));
  const pad = new Sketchpad(question.sketch, { colours, question, onMarked: (isRight) => recordTry(address, isRight) });
  let [title, next, onward] = ["A question", "page=contents", "your summary"];
  if (lesson) title = `The question of lesson ${number + 1}`;
  else if (asked) title = `Question ${asked} of ${questions.length}`;
  if (later) [next, onward] = [room.lessonAddress(later.name), later.title];
  else if (asked && questions[Number(asked)])
    [next, onward] = [`question=${Number(asked) + 1}`, `question ${Number(asked) + 1}`];
  return {
    place: lesson?.name ?? "",
    title,
    tools: [room.link(addressOf(partsOf({ sketch: question.sketch })), "Edit this sketch")],
    turns: asked ? [room.link(next, `Next: ${onward}`, { class: "rn-primary" })] : [],
    parts: [pad.element],
    close: () => pad.destroy(),
  };
}
