// @ts-check
// The lessons and the teacher's questions, with how the student has done, as a summary to hand in.

import { copyText, el } from "../dom.js";
import { PRACTICE } from "../sketchpad/sketch-question.js";
import { isKeeping, keep, kept } from "../sketchpad/sketch-storage.js";
import { forgetTries, standingOf, titleOf } from "./progress.js";

/** @import Classroom from "./classroom.js" */
/** @import { ClassroomScreen } from "../types.d.ts" */

/**
 * @param {Classroom} room
 * @returns {ClassroomScreen}
 */
export function contentsScreen(room) {
  const { title, lessons, questions } = room.data;
  const sections = Object.entries({
    Lessons: lessons.map((x) => ({
      words: x.title,
      to: room.lessonAddress(x.name),
      asked: x.name,
      address: x.question,
    })),
    Questions: questions.map((address, k) => ({
      words: titleOf(address),
      to: `question=${k + 1}`,
      asked: k + 1,
      address,
    })),
  }).filter(([, rows]) => rows.length);
  const lists = sections.map(([heading, rows]) => {
    const items = rows.map(({ words, to, asked, address }) =>
      el("li", {}, room.link(to, words), room.link(`question=${asked}`, standingOf(address), { class: "rn-hint" })),
    );
    return el("div", {}, el("h2", {}, heading), el("ol", { class: "rn-list" }, items));
  });
  const name = el("input", { type: "text", value: kept("name", ""), oninput: () => keep("name", name.value) });
  const where = isKeeping()
    ? "Your progress is kept in this browser only."
    : "This browser keeps nothing, so hand in your summary before you close it.";
  const note = el("p", { class: "rn-hint", "aria-live": "polite" }, `${PRACTICE} ${where}`);
  const copySummary = () => {
    const lines = sections.flatMap(([heading, rows]) => [
      "",
      heading,
      ...rows.map((x, k) => `${k + 1}. ${x.words} (${standingOf(x.address)})`),
    ]);
    const text = [
      title,
      `Name: ${name.value}`,
      `Date: ${new Date().toLocaleDateString()}`,
      ...lines,
      "",
      PRACTICE,
    ].join("\n");
    copyText(text, copier);
  };
  const clear = () => {
    if (!confirm("Forget all your answers to these questions?")) return;
    for (const [, rows] of sections) for (const { address } of rows) forgetTries(address);
    room.open("page=contents");
  };
  const copier = el("button", { onclick: copySummary }, "Copy the summary");
  const tools = [
    el("button", { onclick: () => print() }, "Print the summary"),
    copier,
    el("button", { onclick: clear }, "Clear my progress"),
  ];
  const handIn = el("div", { class: "rn-toolbar" }, el("label", {}, "Your name", name), tools);
  return { place: "contents", title, parts: [el("div", { class: "rn-contents" }, lists), handIn, note] };
}
