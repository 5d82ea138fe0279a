// @ts-check
// Following a press of the mouse or of a finger, which ends as a click or as a drag.

/** @import { Gesture } from "./types.d.ts" */

const SLACK = 6; // a press that moves fewer pixels than this is a click

/**
 * @param {Element} picture
 * @param {PointerEvent} event
 */
export function pixelOf(picture, event) {
  const { left, top } = picture.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/**
 * @param {Element} picture
 * @param {PointerEvent} down
 * @param {Gesture} gesture
 */
export function followPress(picture, down, { click, move, end }) {
  const listening = new AbortController();
  let hasMoved = false;
  /** @param {PointerEvent} event */
  const follow = (event) => {
    if (event.pointerId !== down.pointerId) return;
    const pixel = pixelOf(picture, event);
    hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLACK;
    if (event.type === "pointermove") return hasMoved && move(pixel, event);
    listening.abort();
    if (hasMoved) end(event.type === "pointerup", pixel);
    else if (event.type === "pointerup") click(pixel);
  };
  for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"]))
    addEventListener(type, follow, { signal: listening.signal });
}
