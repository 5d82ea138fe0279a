// @ts-check
// A view's line to the server, through relay.js. In a report, nobody is at the other end.
//
// Each message has every command that the server has not acknowledged, so a lost one does no harm.

/** @import { Command, Edition, Reply } from "./types.d.ts" */

const PAUSE_MS = 250;
const REPEAT_MS = 2500;

/** @type {ServerLink | undefined} Its commands outlast its view, which goes when the server restarts. */
let lastLink;

export class ServerLink {
  viewer = Math.random().toString(36).slice(2);
  /** @type {(Command & { number: number })[]} */
  pending = [];
  count = 0;
  sent = 0;

  /**
   * @param {HTMLElement} host It is marked as pending while a command awaits its answer.
   * @param {string} key
   * @param {() => object} holdings What the view has, so that the server sends only the rest.
   * @param {(reply: Reply) => void} onreply It hears only of replies that are up to date with the commands.
   */
  constructor(host, key, holdings, onreply) {
    this.host = host;
    this.key = key;
    if (lastLink?.key === key && lastLink.pending.length) {
      Object.assign(this, { viewer: lastLink.viewer, pending: lastLink.pending, count: lastLink.count });
      this.sendIn(PAUSE_MS);
    }
    lastLink = this;
    this.message = () => ({ key, viewer: this.viewer, commands: this.pending, ...holdings() });
    this.listen = () => {
      const reply = window.rnbrwReply;
      if (reply?.key !== key) return;
      if (this.isUpToDate(reply)) onreply(reply);
      const wasForAnother = reply.sentFor !== undefined && reply.sentFor !== this.viewer;
      if (this.sent < this.count) return;
      if (reply.askAgain || wasForAnother) this.askOncePainted(1000 * (reply.askAgain ?? 0));
      else if (!this.pending.length) clearTimeout(this.timer);
    };
    /** @param {Event} event The browser then asks whether to leave. */
    this.guard = (event) => this.pending.some((command) => command.do !== "level") && event.preventDefault();
    document.addEventListener("rn-reply", this.listen);
    addEventListener("beforeunload", this.guard);
  }

  /** @param {Edition} edition */
  isUpToDate({ done }) {
    if (done?.viewer === this.viewer) this.pending = this.pending.filter(({ number }) => number > done.number);
    this.host.toggleAttribute("data-pending", this.pending.length > 0);
    return !this.pending.length;
  }

  /**
   * @param {Command} command
   * @param {boolean} [isProvisional] It waits a moment, and the next of its kind replaces it, as in typing.
   */
  send(command, isProvisional = false) {
    const last = this.pending.at(-1);
    const isSameKind = last?.do === command.do && last.gesture === command.gesture;
    if (isProvisional && isSameKind && last.number > this.sent) this.pending.pop();
    this.pending.push({ ...command, number: ++this.count });
    this.host.toggleAttribute("data-pending", true);
    if (isProvisional) this.sendIn(PAUSE_MS);
    else this.flush();
  }

  /** @param {number} milliseconds */
  sendIn(milliseconds) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), milliseconds);
  }

  /** @param {number} milliseconds An answer would make a large picture begin its painting again. */
  askOncePainted(milliseconds) {
    const isPainting = () => !this.pending.length && !document.hidden && this.host.querySelector("[data-detail=draft]");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (isPainting() ? this.askOncePainted(PAUSE_MS) : this.flush()), milliseconds);
  }

  flush() {
    clearTimeout(this.timer);
    this.sent = this.count;
    document.dispatchEvent(new CustomEvent("rn-edit", { detail: this.message() }));
    if (this.pending.length) this.sendIn(REPEAT_MS);
  }

  close() {
    clearTimeout(this.timer);
    document.removeEventListener("rn-reply", this.listen);
    removeEventListener("beforeunload", this.guard);
  }
}
