// @ts-check
// Our one Streamlit component, which follows web/bridge/loader.js in its script. An instance delivers
// a bundle of scripts, shows a view, or is the port of a line of the channel.

/** @typedef {{ name: string, data: any, parentElement: HTMLElement, setTriggerValue: Function }} Instance */

const page = () => window.rnbrwLoader.module("streamlit_compat/page.js");

/**
 * Streamlit calls this again with each change of data, and calls only the last result, on removal.
 * @param {Instance} instance
 */
export default function component({ name, data, parentElement, setTriggerValue }) {
  const loader = window.rnbrwLoader;
  if (name.startsWith("rnbrw_bundle_")) {
    const bundle = name.slice("rnbrw_bundle_".length);
    const deliver = () => loader.arrival(bundle).deliver(data);
    // Unpacking plotly.js blocks the browser, so the networks go first.
    if (bundle !== "plotly") deliver();
    return void page().then((module) => bundle === "plotly" && module.allDrawn().then(deliver));
  }
  if (data.line) {
    const line = page().then((module) => module.lineOf(data.line));
    const transmit = (/** @type {object} */ batch) => setTriggerValue("batch", batch);
    line.then((found) => found.connect(parentElement, transmit, data));
    return () => line.then((found) => found.disconnect(parentElement));
  }
  const host = parentElement.querySelector("div.rn-view") ?? parentElement.appendChild(document.createElement("div"));
  host.className = `rn-view rn-${data.view}`;
  loader.show(/** @type {HTMLElement} */ (host), data.view, data.data);
  return () => setTimeout(() => loader.sweep(), 1000);
}
