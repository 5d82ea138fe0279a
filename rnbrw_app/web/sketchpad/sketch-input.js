// @ts-check
// Drawing by mouse, touch and keyboard.

import { followPress } from "../press.js";
import { withEdge } from "./sketch-model.js";

/** @import Sketchpad from "./sketchpad.js" */
/** @import { Point } from "../types.d.ts" */

const SNAP = 24;
/** A held key or a dragged slider repeats sooner. What need not follow each change waits so long. */
export const REST_MS = 100;
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-4, 0], ArrowRight: [4, 0], ArrowUp: [0, -4], ArrowDown: [0, 4] };

/**
 * @param {EventTarget | null} target
 * @returns {{ node?: number, edge?: number } | null}
 */
export function thingOf(target) {
  const part = target instanceof Element ? target.closest("[data-node], [data-edge]") : null;
  const kind = part?.hasAttribute("data-node") ? "node" : "edge";
  return part && { [kind]: Number(part.getAttribute(`data-${kind}`)) };
}

/**
 * A drag from a node joins it to the node where it ends, or else moves it there.
 * @param {Sketchpad} pad
 * @param {PointerEvent} down
 */
export function onPress(pad, down) {
  if (down.button || !down.isPrimary) return;
  const thing = thingOf(down.target);
  const from = thing?.node;
  /** @param {Point} pixel */
  const otherNodeAt = (pixel) => {
    const gaps = pad.pixels.map(([x, y], node) => (node === from ? SNAP : Math.hypot(x - pixel.x, y - pixel.y)));
    return Math.min(...gaps) < SNAP ? gaps.indexOf(Math.min(...gaps)) : undefined;
  };
  followPress(pad.picture, down, {
    click: (pixel) => (thing ? pad.choose(thing) : pad.clickAt(pad.pointAt(pixel))),
    move: (pixel) => from !== undefined && pad.showDrag(from, otherNodeAt(pixel), pixel),
    end: (isFinished, pixel) => {
      pad.ghost.replaceChildren();
      if (!isFinished || from === undefined) return;
      const to = otherNodeAt(pixel);
      if (to === undefined) pad.move(from, pad.pointAt(pixel));
      else pad.join(from, to);
    },
  });
}

/**
 * @param {Sketchpad} pad
 * @param {KeyboardEvent} event
 */
export function onKey(pad, event) {
  if (event.altKey || (event.target instanceof Element && event.target.matches("input[type=text], select"))) return;
  const [key, focused] = [event.key.toLowerCase(), thingOf(event.target)];
  const thing = focused ?? pad.selected;
  if (event.ctrlKey || event.metaKey) {
    if (key !== "z" && key !== "y") return;
    pad.step(key === "z" && !event.shiftKey ? "undo" : "redo");
  } else if (key === "n") pad.addNode();
  else if (key === "escape") pad.select(null);
  else if ((key === "delete" || key === "backspace") && thing) pad.remove(thing);
  else if ((key === "enter" || key === " ") && focused) {
    const [from, to] = [pad.selected?.node, focused.node];
    const joins = from !== undefined && to !== undefined && withEdge(pad.sketch, from, to) !== pad.sketch;
    if (joins) pad.join(from, to);
    else pad.choose(focused);
  } else if (event.key in ARROWS && focused?.node !== undefined) {
    const [x, y] = pad.sketch.points[focused.node];
    pad.move(focused.node, [x + ARROWS[event.key][0], y + ARROWS[event.key][1]]);
  } else return;
  event.preventDefault();
  event.stopPropagation();
}
