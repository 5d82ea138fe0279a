// A press at (110, 220) of the window, on a picture whose corner is at (100, 200).

import assert from "node:assert/strict";
import { test } from "node:test";
import { followPress } from "../../rnbrw_app/web/press.js";

const page = new EventTarget();
globalThis.addEventListener = page.addEventListener.bind(page);
const PICTURE = { getBoundingClientRect: () => ({ left: 100, top: 200 }) };

function heard(...events) {
  const calls = [];
  const gesture = {
    click: ({ x, y }) => calls.push(`click ${x},${y}`),
    move: ({ x, y }) => calls.push(`move ${x},${y}`),
    end: (isFinished, { x, y }) => calls.push(`${isFinished ? "drop" : "cancel"} ${x},${y}`),
  };
  followPress(PICTURE, { pointerId: 1, clientX: 110, clientY: 220 }, gesture);
  for (const [type, clientX, pointerId = 1] of events)
    page.dispatchEvent(Object.assign(new Event(`pointer${type}`), { pointerId, clientX, clientY: 220 }));
  return calls;
}

test("a press that hardly moves is a click, and nothing is heard after it", () => {
  assert.deepEqual(heard(["move", 114], ["up", 114], ["move", 190]), ["click 14,20"]);
});

test("a drag that comes back to its start is still a drag", () => {
  assert.deepEqual(heard(["move", 150], ["up", 110]), ["move 50,20", "drop 10,20"]);
});

test("a press that the browser takes over is neither a click nor a drop", () => {
  assert.deepEqual(heard(["cancel", 110]), []);
  assert.deepEqual(heard(["move", 150], ["cancel", 150]), ["move 50,20", "cancel 50,20"]);
});

test("a second finger neither moves nor ends the drag of the first", () => {
  assert.deepEqual(heard(["move", 300, 2], ["up", 300, 2], ["up", 150]), ["drop 50,20"]);
});
