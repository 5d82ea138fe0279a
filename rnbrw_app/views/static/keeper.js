// @ts-check
// A Streamlit component with nothing to show. It keeps the visitor's work in the browser's IndexedDB.
//
// One instance on each page takes the server's requests and reports back. Others bring something to keep,
// as `data` and a `record`, which are written together once both have come.

/** @import { KeeperData, KeptData, KeptRecord, Keeping } from "./types.d.ts" */

const OPEN = "rnbrw-open";
const CONNECTION = "data-test-connection-state";
const STORES = ["records", "data"];
const UNEDITED_KEPT = 5;

/** @type {Keeping} Each instance may get its own copy of this script, so they share this. */
const shared = window.rnbrwKeeping ?? {
  queue: Promise.resolve(),
  stamps: {},
  seen: {},
  times: {},
  forgotten: {},
  cookie: "",
  trouble: "",
};
window.rnbrwKeeping = shared;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * All of the work is stored, or none of it.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(records: IDBObjectStore, data: IDBObjectStore) => Promise<T>} work
 */
async function transaction(mode, work) {
  const opening = indexedDB.open("rnbrw-explorer", 1);
  opening.onupgradeneeded = () => {
    for (const name of STORES) opening.result.createObjectStore(name);
  };
  const database = await resultOf(opening);
  const both = database.transaction(STORES, mode);
  const isOver = new Promise((resolve, reject) => {
    both.oncomplete = resolve;
    both.onabort = () => reject(both.error);
  });
  const working = work(both.objectStore("records"), both.objectStore("data"));
  working.catch(() => both.error || both.abort());
  database.close();
  return (await Promise.all([working, isOver]))[0];
}

/** @returns {Promise<KeptRecord[]>} The latest first. */
async function allRecords() {
  const all = await transaction("readonly", (records) => resultOf(records.getAll()));
  const age = all.length ? 400 * 86_400 : 0;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is absent over plain HTTP
  if (shared.cookie) document.cookie = `${shared.cookie}=1; path=/; SameSite=Strict; max-age=${age}`;
  return all.sort((a, b) => b.time - a.time);
}

/**
 * @param {KeptRecord} record
 * @param {KeptData} content
 */
async function keep(record, content) {
  const { id } = record;
  let stamp = Math.random().toString(36).slice(2);
  await transaction("readwrite", async (records, data) => {
    /** @type {KeptRecord | undefined} */
    const old = await resultOf(records.get(id));
    if (old?.work === record.work) stamp = old.stamp;
    else if (old?.hasEdits && old.stamp !== shared.stamps[id]) {
      // This tab has never seen those edits, so they stay as a copy.
      const copy = { ...old, id: `${id} ${old.stamp}`, title: `${old.title}, earlier copy`, isUpload: true };
      data.put(await resultOf(data.get(id)), copy.id);
      records.put(copy, copy.id);
    }
    if (old?.digest !== record.digest) data.put(content.text, id);
    records.put({ ...record, stamp, time: Date.now() }, id);
  });
  shared.stamps[id] = stamp;
  // Or the browser may clear it when space runs short. Firefox asks the visitor, so wait until it matters.
  if (record.hasEdits && isNew("persist", true)) navigator.storage?.persist?.().catch(() => false);
  const unedited = (await allRecords()).filter((each) => !each.hasEdits);
  await forget(unedited.slice(UNEDITED_KEPT).map((each) => each.id));
}

/** @param {string[]} ids */
async function forget(ids) {
  if (!ids.length) return;
  await transaction("readwrite", async (...stores) => {
    for (const id of ids) for (const store of stores) store.delete(id);
  });
  await allRecords();
}

/** @param {string} key An id, or one of the two phrases of keeper.py. */
async function fetchWork(key) {
  const ofTab = key.startsWith("this tab") ? (sessionStorage.getItem(OPEN) ?? undefined) : key;
  const id = ofTab ?? (key.endsWith("last") ? localStorage.getItem(OPEN) : null) ?? "";
  return transaction("readonly", async (records, data) => {
    /** @type {[KeptRecord | undefined, string]} */
    const [record, text] = await Promise.all([resultOf(records.get(id)), resultOf(data.get(id))]);
    if (!record) return null;
    shared.stamps[id] = record.stamp;
    return { id, title: record.title, parts: [text, record.work].filter(Boolean) };
  });
}

/** @param {unknown} error */
function noteTrouble(error) {
  shared.trouble = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "off";
}

/**
 * Whether a request differs from the last of its kind. Streamlit may run a component again with the same data.
 * @param {string} kind
 * @param {unknown} value
 */
function isNew(kind, value) {
  const text = JSON.stringify(value);
  const wasSeen = shared.seen[kind] === text;
  shared.seen[kind] = text;
  return !wasSeen;
}

/** @param {{ answers?: string, got?: object | null }} [answer] */
async function report(answer) {
  const all = await allRecords().catch((error) => {
    noteTrouble(error);
    return [];
  });
  const listed = all.map(({ id, title, isUpload, time }) => {
    const when = new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
    return { id, title, isUpload, when };
  });
  return { listed, trouble: shared.trouble, ...answer };
}

/** @param {Required<KeeperData>["request"]} request */
async function serve({ session, cookie, isExpected, open, want, forget: dropped }) {
  shared.cookie = cookie;
  const isFirst = isNew("session", session);
  const isAsked = want && isNew("want", [session, want]);
  let got = null;
  try {
    if (isNew("forget", dropped) && dropped.ids.length) {
      for (const id of dropped.ids) shared.forgotten[id] = dropped.time;
      shared.record = undefined;
      shared.seen.record = "";
      await forget(dropped.ids);
    }
    if (want && isAsked) got = await fetchWork(want.key);
    if (open !== null) for (const storage of [sessionStorage, localStorage]) storage.setItem(OPEN, open);
  } catch (error) {
    noteTrouble(error);
  }
  if (!isFirst && !isAsked) return;
  const state = await report(want && isAsked ? { answers: want.key, got } : {});
  // A report reruns the page, which a new visitor can do without.
  if (isAsked || isExpected || state.listed.length || state.trouble) shared.send?.("report", state);
}

/** @param {KeeperData} given */
async function take({ data, record, time }) {
  if (record && time < (shared.forgotten[record.id] ?? 0)) return;
  shared.data = data ?? shared.data;
  shared.record = record ?? shared.record;
  if (!shared.record || shared.record.digest !== shared.data?.digest || !isNew("record", shared.record)) return;
  const before = shared.trouble;
  try {
    await keep(shared.record, shared.data);
    shared.trouble = "";
  } catch (error) {
    noteTrouble(error);
  }
  if (shared.trouble !== before) shared.send?.("report", await report());
}

// After a restart of the server, Streamlit reruns nothing by itself, and the page would have no session behind it.
function wakeOnReconnecting() {
  const app = document.querySelector(`[${CONNECTION}]`);
  const wake = () => {
    const { session } = shared.seen;
    const isDue = () => app?.getAttribute(CONNECTION) === "CONNECTED" && shared.seen.session === session;
    // Streamlit drops a message that it sends together with one for a fragment that is gone, so try twice.
    for (const pause of [100, 3000]) setTimeout(() => isDue() && shared.send?.("wake", {}), pause);
  };
  if (app) new MutationObserver(wake).observe(app, { attributeFilter: [CONNECTION] });
}

/** @param {{ data: KeeperData, setTriggerValue: Keeping["send"] }} component */
export default function keeper({ data, setTriggerValue }) {
  const { request, time } = data;
  // During a rerun Streamlit may mount an outdated instance again, after the one that replaces it.
  const kind = request ? "request" : data.record ? "record" : "data";
  if (time < (shared.times[kind] ?? 0)) return;
  shared.times[kind] = time;
  if (request && !shared.send) wakeOnReconnecting();
  if (request) shared.send = setTriggerValue;
  shared.queue = shared.queue.then(() => (request ? serve(request) : take(data))).catch(reportError);
}
