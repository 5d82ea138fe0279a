// @ts-check
// A view's line to the server, through relay.js. In a report, nobody is at the other end.

/** @import { Reply } from "./types.d.ts" */

const PAUSE_MS = 250;

export class ServerLink {
  /**
   * @param {string} key
   * @param {() => object} state All that the server must know, so that a lost message does no lasting harm.
   * @param {(reply: Reply) => void} onreply
   */
  constructor(key, state, onreply) {
    this.message = () => ({ key, ...state() });
    this.listen = () => {
      const reply = window.rnbrwReply;
      if (reply?.key !== key) return;
      onreply(reply);
      if (reply.askAgain) this.send(1000 * reply.askAgain);
    };
    document.addEventListener("rn-reply", this.listen);
  }

  send(pause = PAUSE_MS) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), pause);
  }

  flush() {
    clearTimeout(this.timer);
    document.dispatchEvent(new CustomEvent("rn-edit", { detail: this.message() }));
  }

  close() {
    clearTimeout(this.timer);
    document.removeEventListener("rn-reply", this.listen);
  }
}
