// @ts-check
// Scripts reach the page as gzipped bundles, over the app's own connection or inside a report, so
// that nothing is ever fetched. This file unpacks them on demand and mounts the views they hold.
//
// A bundle is JSON from path to source. "views" has our modules; "vis" and "plotly" have one library each.

// An import of types, in a comment, has no semicolon and is passed over.
const IMPORT = /from "(\.[^"]+\.js)";/g;

/**
 * @template T
 * @param {(name: string) => T} make
 * @returns {(name: string) => T}
 */
function once(make) {
  const made = new Map();
  return (name) => made.get(name) ?? made.set(name, make(name)).get(name);
}

class Loader {
  /** @type {Map<HTMLElement, { update(data: unknown): unknown, destroy(): void }>} */
  views = new Map();
  /** @type {Map<HTMLElement, { view: string, data: unknown, isReady: boolean }>} The latest for each. */
  waiting = new Map();
  queue = Promise.resolve();

  arrival = once(() => {
    /** @type {(bytes: BlobPart) => void} */
    let deliver = () => {};
    const bytes = new Promise((resolve) => {
      deliver = resolve;
    });
    return { bytes, deliver };
  });

  bundle = once(async (name) => {
    const packed = new Blob([await this.arrival(name).bytes]).stream();
    return new Response(packed.pipeThrough(new DecompressionStream("gzip"))).json();
  });

  /** @type {(path: string) => Promise<string>} A blob has no folder, so its imports get their own blobs' URLs. */
  moduleUrl = once(async (path) => {
    let source = (await this.bundle("views"))[path];
    for (const [clause, relative] of source.matchAll(IMPORT)) {
      const imported = new URL(relative, `file:///${path}`).pathname.slice(1);
      source = source.replace(clause, `from "${await this.moduleUrl(imported)}";`);
    }
    return urlOf(source);
  });

  module = once(async (path) => import(await this.moduleUrl(path)));

  library = once(async (name) => {
    const script = document.createElement("script");
    script.src = urlOf(Object.values(await this.bundle(name))[0]);
    await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
  });

  viewClass = once(async (view) => {
    const module = await this.module(`web/${view}/${view}.js`);
    await Promise.all((module.needs ?? []).map(this.library));
    return module.default;
  });

  /** A hidden tab paints nothing, so it does not wait long. */
  painted() {
    return new Promise((done) => {
      requestAnimationFrame(() => setTimeout(done));
      setTimeout(done, 500);
    });
  }

  /**
   * A view is a class with update(data) and destroy(). It lives as long as its host.
   * @param {HTMLElement} host
   * @param {string} view
   * @param {unknown} data
   */
  async show(host, view, data) {
    const held = this.waiting.get(host);
    if (held) return void Object.assign(held, { data });
    const entry = { view, data, isReady: false };
    this.waiting.set(host, entry);
    await this.viewClass(view);
    entry.isReady = true;
    this.queue = this.queue.then(() => this.drawNext().catch(reportError)).then(this.painted);
  }

  /** Views whose scripts are in take turns from the top of the page down. So a slow browser skips frames. */
  async drawNext() {
    const [host, { view, data }] = [...this.waiting]
      .filter(([, { isReady }]) => isReady)
      .reduce((top, other) =>
        other[0].compareDocumentPosition(top[0]) & Node.DOCUMENT_POSITION_FOLLOWING ? other : top,
      );
    this.waiting.delete(host);
    const View = await this.viewClass(view);
    if (!host.isConnected) return;
    if (!this.views.has(host)) this.views.set(host, new View(host));
    await this.views.get(host)?.update(data);
    host.dataset.drawn = "true";
  }

  /** End the views whose hosts have left the page. */
  sweep() {
    for (const [host, view] of this.views) if (!host.isConnected && this.views.delete(host)) view.destroy();
  }
}

/** @param {string} source */
function urlOf(source) {
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}

window.rnbrwLoader ??= new Loader();

/** @typedef {Loader} PageLoader */
export {};
