// @ts-check
// All that our scripts know of Streamlit's page. It runs once, as soon as the scripts have arrived.

import { lineOf } from "../web/bridge/channel.js";
import { report } from "../web/bridge/keeper.js";

export { lineOf };

const UNDRAWN = '.rn-network:not([data-drawn]), [data-testid="stSkeleton"]';
const CONNECTION = "data-test-connection-state";
const PATIENCE_MS = 3000;

/** Wait until the networks are painted and the controls are built, but not for ever. */
export async function allDrawn() {
  const deadline = performance.now() + PATIENCE_MS;
  do await window.rnbrwLoader.painted();
  while (document.querySelector(UNDRAWN) && !document.hidden && performance.now() < deadline);
}

// Streamlit adds to the browser's history whenever a page updates its own address, so that Back would
// seem to do nothing. Only a move to another page deserves an entry.
const pushState = history.pushState.bind(history);
history.pushState = (state, unused, url) => {
  const isSamePage = new URL(url ?? location.href, location.href).pathname === location.pathname;
  return isSamePage ? history.replaceState(state, unused, url) : pushState(state, unused, url);
};

// After a restart of the server, Streamlit reruns nothing by itself, and the page would have no session behind it.
const app = document.querySelector(`[${CONNECTION}]`);
const wake = () => app?.getAttribute(CONNECTION) === "CONNECTED" && lineOf("keeper").isOpen && report();
if (app) new MutationObserver(() => setTimeout(wake, 100)).observe(app, { attributeFilter: [CONNECTION] });

lineOf("opening").listen(() => allDrawn().then(() => lineOf("opening").send({}, "drawn")));
