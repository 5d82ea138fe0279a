// Scripts reach the page as gzipped bundles, over the app's own connection or inside a report, so
// that nothing is ever fetched. This file unpacks them on demand and mounts the views they hold.
//
// A bundle is JSON from file name to source. "views" has our modules; "vis" and "plotly" have one
// library each.

const UNDRAWN = '.rn-network:not([data-drawn]), [data-testid="stSkeleton"]';

// A hidden tab paints nothing, so do not wait for it long.
const painted = () =>
  new Promise((done) => {
    requestAnimationFrame(() => setTimeout(done));
    setTimeout(done, 500);
  });

function makeLoader() {
  const once = (make) => {
    const made = new Map();
    return (name) => made.get(name) ?? made.set(name, make(name)).get(name);
  };
  const arrival = once(() => {
    const slot = {};
    slot.bytes = new Promise((resolve) => (slot.deliver = resolve));
    return slot;
  });
  const bundle = once(async (name) => {
    const packed = new Blob([await arrival(name).bytes]).stream();
    return new Response(packed.pipeThrough(new DecompressionStream("gzip"))).json();
  });
  const urlOf = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

  // A module made from a blob has no folder, so its relative imports get their own blobs' URLs.
  // An import of types, in a comment, has no semicolon and is passed over.
  const moduleUrl = once(async (file) => {
    let source = (await bundle("views"))[file];
    for (const [clause, imported] of source.matchAll(/from "\.\/([\w-]+\.js)";/g)) {
      source = source.replace(clause, `from "${await moduleUrl(imported)}";`);
    }
    return urlOf(source);
  });
  const library = once(async (name) => {
    const script = document.createElement("script");
    script.src = urlOf(Object.values(await bundle(name))[0]);
    await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
  });
  const viewClass = once(async (view) => {
    const module = await import(await moduleUrl(`${view}.js`));
    await Promise.all((module.needs ?? []).map(library));
    return module.default;
  });

  const views = new Map();
  const sweep = () => {
    for (const [host, view] of views) {
      if (!host.isConnected) views.delete(host) && view.destroy();
    }
  };
  const draw = async (host, view, data) => {
    const View = await viewClass(view);
    if (!host.isConnected) return;
    if (!views.has(host)) views.set(host, new View(host));
    await views.get(host).update(data);
    host.dataset.drawn = "true";
  };

  // Views whose scripts are in take turns from the top of the page down, each with its latest data.
  // So a slow browser skips frames.
  const [waiting, ready] = [new Map(), new Set()];
  let queue = Promise.resolve();
  const isAbove = (a, b) => a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING;
  const drawNext = async () => {
    const host = [...ready].reduce((top, other) => (isAbove(other, top) ? other : top));
    const [view, data] = waiting.get(host);
    ready.delete(host);
    waiting.delete(host);
    await draw(host, view, data).catch(reportError);
    await painted();
  };

  return {
    sweep,
    painted,
    library,
    async allDrawn() {
      do await painted();
      while (document.querySelector(UNDRAWN) && !document.hidden);
    },
    deliver: (name, bytes) => arrival(name).deliver(bytes),
    // A view is a class with update(data) and destroy(). It lives as long as its host element.
    show(host, view, data) {
      const joinQueue = () => ready.add(host) && (queue = queue.then(drawNext));
      if (!waiting.has(host)) viewClass(view).then(joinQueue, reportError);
      waiting.set(host, [view, data]);
    },
  };
}

const loader = (window.rnbrwLoader ??= makeLoader());

// Streamlit adds to the browser's history whenever a page updates its own address, so that Back would
// seem to do nothing. Only a move to another page deserves an entry.
function keepOneEntryForEachPage() {
  const push = history.pushState.bind(history);
  history.pushState = (state, unused, url) => {
    const isSamePage = new URL(url ?? location.href, location.href).pathname === location.pathname;
    return isSamePage ? history.replaceState(state, unused, url) : push(state, unused, url);
  };
  return true;
}

// Streamlit sends all that happens before its next timer as one batch. If the signal came first,
// it reruns only the signal's fragment, so say when the visitor's input has joined the batch.
function signalDrawn(send) {
  send("drawn", true);
  const listening = new AbortController();
  for (const type of ["click", "change", "keydown", "focusout"])
    addEventListener(type, () => send("joined", true), { capture: true, signal: listening.signal });
  setTimeout(() => listening.abort());
}

// As a Streamlit component, this delivers a bundle, signals that the page is drawn, or shows a view.
export default function component({ name, data, parentElement, setTriggerValue }) {
  loader.keepsHistory ??= keepOneEntryForEachPage();
  if (name === "rnbrw_signal") return void loader.allDrawn().then(() => signalDrawn(setTriggerValue));
  if (name.startsWith("rnbrw_bundle_")) return loader.deliver(name.split("_").pop(), data);
  const host =
    parentElement.querySelector(".rn-view") ?? parentElement.appendChild(document.createElement("div"));
  host.className = `rn-view rn-${data.view}`;
  host.sendMessage = (message) => setTriggerValue("message", message);
  loader.show(host, data.view, data.data);
  return () => setTimeout(loader.sweep, 1000);
}
