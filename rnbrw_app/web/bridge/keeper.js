// @ts-check
// Keeps the visitor's work in the browser's IndexedDB, for widgets/keeper.py.
//
// One line takes the server's requests and reports back. Two more bring something to keep, as data and
// a record, which are written together once both have come.

import { lineOf } from "./channel.js";

/** @import { KeeperReport, KeeperRequest, KeptData, KeptRecord } from "../types.d.ts" */

const OPEN = "rnbrw-open";
const STORES = ["records", "data"];
const UNEDITED_KEPT = 5;

/** @type {Record<string, string>} By id, as this tab last read or wrote it. */
const stamps = {};
/** @type {Record<string, number>} By id, when the visitor asked to forget it. An earlier record is not kept. */
const forgotten = {};
/** @type {Record<string, string>} */
const seen = {};
/** @type {{ data?: KeptData, record?: KeptRecord }} */
const latest = {};
/** @type {KeeperReport["trouble"]} */
let trouble = "";
let cookie = "";
let queue = Promise.resolve();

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
  if (cookie) document.cookie = `${cookie}=1; path=/; SameSite=Strict; max-age=${age}`;
  return all.sort((a, b) => b.time - a.time);
}

/**
 * @param {KeptRecord} given
 * @param {KeptData} content
 */
async function keep({ startsAnew, ...record }, content) {
  const { id } = record;
  if (startsAnew && isNew(`anew ${id}`, seen.session)) delete stamps[id];
  let stamp = Math.random().toString(36).slice(2);
  await transaction("readwrite", async (records, data) => {
    /** @type {KeptRecord | undefined} */
    const old = await resultOf(records.get(id));
    if (old?.work === record.work) stamp = old.stamp;
    else if (old?.hasEdits && old.stamp !== stamps[id]) {
      // This tab has never seen those edits, so they stay as a copy.
      const copy = { ...old, id: `${id} ${old.stamp}`, title: `${old.title}, earlier copy`, isUpload: true };
      data.put(await resultOf(data.get(id)), copy.id);
      records.put(copy, copy.id);
    }
    if (old?.digest !== record.digest) data.put(content.text, id);
    records.put({ ...record, stamp, time: Date.now() }, id);
  });
  stamps[id] = stamp;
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
    stamps[id] = record.stamp;
    return { id, title: record.title, parts: [text, record.work].filter(Boolean) };
  });
}

/** @param {unknown} error */
function noteTrouble(error) {
  trouble = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "off";
}

/**
 * Whether a request differs from the last of its kind. Each run of the page repeats them.
 * @param {string} kind
 * @param {unknown} value
 */
function isNew(kind, value) {
  const text = JSON.stringify(value);
  const wasSeen = seen[kind] === text;
  seen[kind] = text;
  return !wasSeen;
}

/** @param {Pick<KeeperReport, "answers" | "got">} [answer] */
async function stateOfStorage(answer) {
  const all = await allRecords().catch((error) => {
    noteTrouble(error);
    return [];
  });
  const listed = all.map(({ id, title, isUpload, time }) => {
    const when = new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
    return { id, title, isUpload, when };
  });
  return { listed, trouble, ...answer };
}

/** Tell the server what is kept, which reruns the page. */
export async function report() {
  lineOf("keeper").send(await stateOfStorage());
}

/** @param {KeeperRequest} request */
async function serve({ session, cookie: name, isExpected, open, want, forget: dropped }) {
  cookie = name;
  const isFirst = isNew("session", session);
  const isAsked = want && isNew("want", [session, want]);
  let got = null;
  try {
    if (isNew("forget", dropped)) {
      for (const id of dropped.ids) forgotten[id] = dropped.time;
      await forget(dropped.ids);
    }
    if (want && isAsked) got = await fetchWork(want.key);
    if (open !== null) for (const storage of [sessionStorage, localStorage]) storage.setItem(OPEN, open);
  } catch (error) {
    noteTrouble(error);
  }
  if (!isFirst && !isAsked) return;
  const state = await stateOfStorage(want && isAsked ? { answers: want.key, got } : {});
  // A report reruns the page, which a new visitor can do without.
  if (isAsked || isExpected || state.listed.length || state.trouble) lineOf("keeper").send(state);
}

/** @param {typeof latest} given */
async function take(given) {
  const { data, record } = Object.assign(latest, given);
  if (!record || record.digest !== data?.digest) return;
  if (record.time < (forgotten[record.id] ?? 0) || !isNew("record", record)) return;
  const before = trouble;
  try {
    await keep(record, data);
    trouble = "";
  } catch (error) {
    noteTrouble(error);
  }
  if (trouble !== before) await report();
}

/** @param {() => Promise<void>} step */
function inTurn(step) {
  queue = queue.then(step).catch(reportError);
}

lineOf("keeper").listen((request) => inTurn(() => serve(request)));
lineOf("kept data").listen((data) => inTurn(() => take({ data })));
lineOf("kept record").listen((record) => inTurn(() => take({ record })));
