// @ts-check
// A Streamlit component with nothing to show. While it is on the page, a picture can ask for an edge's cycles.

/** @import { CyclesData } from "./types.d.ts" */

/** @param {{ data: (CyclesData & { turn: number }) | null, setTriggerValue: (name: string, value: object) => void }} component */
export default function relay({ data, setTriggerValue }) {
  const waiting = window.rnbrwAwaitedCycles;
  if (data && data.turn === waiting?.turn) waiting.resolve(data);
  /** @param {number[]} ends */
  const ask = (ends) =>
    new Promise((resolve) => {
      const turn = Math.random();
      window.rnbrwAwaitedCycles = { turn, resolve };
      setTriggerValue("ask", { ends, turn });
    });
  window.rnbrwAskForCycles = ask;
  return () => {
    if (window.rnbrwAskForCycles === ask) window.rnbrwAskForCycles = undefined;
  };
}
