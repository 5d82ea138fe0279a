// @ts-check
// A picture's commands to the workbench on the server, and its replies. In a report, nobody is at the other end.

import { lineOf } from "../bridge/channel.js";

/** @import { Command, Holdings, Reply } from "../types.d.ts" */

const PAUSE_MS = 250;
const line = lineOf("workbench");
const unheard = () => line.outbox.filter(({ body }) => body.do !== "report");

export class ServerLink {
  viewer = Math.random().toString(36).slice(2);
  /** Of this viewer's commands. */
  count = 0;
  isPausing = false;

  /**
   * @param {HTMLElement} host It is marked as pending while a command awaits its answer.
   * @param {string} picture Its key.
   * @param {() => Holdings} holdings What the view has, so that the server sends only the rest.
   */
  constructor(host, picture, holdings) {
    this.host = host;
    this.picture = picture;
    this.holdings = holdings;
    /** @param {Event} event The browser then asks whether to leave. */
    this.guard = (event) => unheard().some(({ body }) => body.do !== "level") && event.preventDefault();
    addEventListener("beforeunload", this.guard);
  }

  get isPending() {
    return unheard().length > 0;
  }

  /** @param {(reply: Reply) => void} onreply It hears only of replies that are up to date with the commands. */
  listen(onreply) {
    this.stopListening = line.listen((reply) => {
      if (reply.key !== this.picture) return;
      if (!this.host.toggleAttribute("data-pending", this.isPending)) onreply(reply);
      if (this.isPausing) return;
      const wasForAnother = reply.sentFor !== null && reply.sentFor !== this.viewer;
      if (reply.askAgain || wasForAnother) this.askOncePainted(1000 * (reply.askAgain ?? 0));
      else clearTimeout(this.timer);
    });
  }

  /**
   * @param {Command} command
   * @param {boolean} [isProvisional] It waits a moment, and the next of its kind replaces it, as in typing.
   */
  send(command, isProvisional = false) {
    this.count++;
    line.queue({ ...command, picture: this.picture }, isProvisional ? `${command.do} ${command.gesture}` : undefined);
    this.host.toggleAttribute("data-pending", true);
    if (!isProvisional) return this.flush();
    this.isPausing = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), PAUSE_MS);
  }

  /** @param {number} milliseconds An answer would make a large picture begin its painting again. */
  askOncePainted(milliseconds) {
    const isPainting = () => !this.isPending && !document.hidden && this.host.querySelector("[data-detail=draft]");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (isPainting() ? this.askOncePainted(PAUSE_MS) : this.flush()), milliseconds);
  }

  flush() {
    clearTimeout(this.timer);
    this.isPausing = false;
    line.send({ do: "report", viewer: this.viewer, ...this.holdings() }, "holdings");
  }

  close() {
    clearTimeout(this.timer);
    if (this.isPausing) line.flush();
    this.stopListening?.();
    removeEventListener("beforeunload", this.guard);
  }
}
