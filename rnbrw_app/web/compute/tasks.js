// @ts-check
// What the page may ask of the worker.

import { fourPartitions } from "./partitions.js";
import { mark } from "./questions.js";
import { cyclesOn, recordRun, weigh } from "./walks.js";

export const TASKS = { weigh, cyclesOn, recordRun, fourPartitions, mark };
