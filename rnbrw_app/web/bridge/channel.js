// @ts-check
// The one channel between the page's scripts and the server, whose end is rnbrw_app/channel/.
//
// It has a line for each part of the page that talks. Messages go up numbered, and are sent again
// until the server has heard them. Data comes down whole, and only the newest counts.

/** @import { Envelope, Lines } from "../types.d.ts" */

const FIRST_REPEAT_MS = 2500;
const SLOWEST_REPEAT_MS = 20_000;
const sender = Math.random().toString(36).slice(2);

/** @template Message, Data */
export class Line {
  /** @type {{ number: number, body: Message, subject?: string }[]} What the server has yet to hear. */
  outbox = [];
  count = 0;
  /** @type {{ element: object, transmit: (batch: object) => void, envelope: Envelope<Data> } | undefined} */
  port;
  /** @type {((data: Data) => void) | undefined} */
  listener;

  /** False in a report, and while the server does not show this line's part of the page. */
  get isOpen() {
    return Boolean(this.port);
  }

  /**
   * @param {Message} body
   * @param {string} [subject] It replaces any message on the same subject that has not been heard.
   */
  queue(body, subject) {
    this.outbox = this.outbox.filter((each) => !subject || each.subject !== subject);
    this.outbox.push({ number: ++this.count, body, subject });
  }

  /**
   * @param {Message} body
   * @param {string} [subject]
   */
  send(body, subject) {
    this.queue(body, subject);
    this.flush();
  }

  /** @param {number} [pause] Each repeat waits longer, since it makes a busy server begin again. */
  flush(pause = FIRST_REPEAT_MS) {
    clearTimeout(this.timer);
    if (!this.port || !this.outbox.length) return;
    this.port.transmit({ sender, messages: this.outbox.map(({ number, body }) => ({ number, body })) });
    this.timer = setTimeout(() => this.flush(Math.min(2 * pause, SLOWEST_REPEAT_MS)), pause);
  }

  /**
   * @param {(data: Data) => void} listener It replaces the last one, and hears the latest data at once.
   * @returns {() => void} A function that ends the listening.
   */
  listen(listener) {
    this.listener = listener;
    if (this.port) listener(this.port.envelope.data);
    return () => {
      if (this.listener === listener) this.listener = undefined;
    };
  }

  /**
   * @param {object} element The one on the page that the envelope came through.
   * @param {(batch: object) => void} transmit
   * @param {Envelope<Data>} envelope One that is out of date, or comes twice, tells the listener nothing.
   */
  connect(element, transmit, envelope) {
    const before = this.port?.envelope.time;
    if (envelope.time < (before ?? 0)) return;
    this.port = { element, transmit, envelope };
    if (envelope.sender === sender) this.outbox = this.outbox.filter(({ number }) => number > envelope.heard);
    if (before === undefined || !this.outbox.length) this.flush();
    if (envelope.time !== before) this.listener?.(envelope.data);
  }

  /** @param {object} element */
  disconnect(element) {
    if (this.port?.element === element) this.port = undefined;
  }
}

/** @type {Map<string, Line<any, any>>} */
const lines = new Map();

/**
 * @template {keyof Lines} Name
 * @param {Name} name
 * @returns {Line<Lines[Name]["message"], Lines[Name]["data"]>}
 */
export function lineOf(name) {
  const line = lines.get(name) ?? new Line();
  lines.set(name, line);
  return line;
}
