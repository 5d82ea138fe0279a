// @ts-check
// Runs the tasks of compute/ in a worker, one at a time, so that the pad never freezes.

/** @typedef {typeof import("../compute/tasks.js").TASKS} Tasks */

const SERVE = "onmessage = ({ data: [task, given] }) => postMessage(TASKS[task](...given));";

/** @type {Map<string, { given: unknown[], resolve: (result: any) => void }>} The latest call of each task. */
const waiting = new Map();
/** @type {Promise<Worker> | undefined} */
let started;
let isBusy = false;

/** Chromium starts no worker of modules in a file from disk, so the folder is joined into one plain script. */
async function start() {
  const sources = Object.entries(await window.rnbrwLoader.bundle("views"));
  const own = sources.filter(([path]) => path.startsWith("web/compute/")).map(([, source]) => source);
  const script = [...own, SERVE].join("\n").replace(/^import [^;]+;|^export /gm, "");
  return new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
}

async function work() {
  isBusy = true;
  document.body.toggleAttribute("data-pending", true);
  started ??= start();
  const worker = await started;
  for (const [task, { given, resolve }] of waiting) {
    waiting.delete(task);
    worker.postMessage([task, given]);
    const reply = await new Promise((done) => Object.assign(worker, { onmessage: done, onerror: done }));
    if (reply.type === "message") resolve(reply.data); // the browser reports an error by itself
  }
  document.body.toggleAttribute("data-pending", false);
  isBusy = false;
}

/**
 * A call that is still waiting when the same task is called again is dropped, and never resolves.
 * @template {keyof Tasks} Name
 * @param {Name} task
 * @param {Parameters<Tasks[Name]>} given
 * @returns {Promise<ReturnType<Tasks[Name]>>}
 */
export function compute(task, ...given) {
  return new Promise((resolve) => {
    waiting.set(task, { given, resolve });
    if (!isBusy) work();
  });
}
