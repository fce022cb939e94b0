// Keeps the result in step with the member: one request at a time, and never an older over a newer.

import { ask } from "./server.js";
import { hasOwnSteel, member, store } from "./store.js";

const PATIENCE = 400; // ms that a slow answer may hold up a newer question

export const live = { results: {}, error: undefined, explain: "", place: undefined, fresh: false };
export const result = () => live.results[store.kind];

let [asked, shown, waiting, timer, cures, redraw] = [0, 0, false];

export const onResult = (listener) => (redraw = listener);

export function refresh() {
  asked += 1;
  live.fresh = false;
  document.body.setAttribute("aria-busy", true);
  cures?.abort();
  if (!waiting) send();
  else timer ??= setTimeout(send, PATIENCE);
}

async function send() {
  clearTimeout(timer);
  const [number, kind, body, own] = [asked, store.kind, JSON.stringify(member()), hasOwnSteel(member())];
  [waiting, timer] = [number, undefined];
  let [answer, error] = [];
  try {
    answer = await ask(own ? "check" : "design", body, { view: true, explain: live.explain });
  } catch (refusal) {
    error = refusal;
  }
  if (waiting === number) {
    waiting = false;
    if (asked > number) send();
  }
  if (number < shown || kind !== store.kind) return;
  [shown, live.error, live.fresh] = [number, error, number === asked && !error];
  if (answer) live.results[kind] = answer;
  redraw();
  document.body.setAttribute("aria-busy", number < asked);
  if (live.fresh && !answer.ok && !own) findCures(answer, body);
}

/** The search for what makes a failing design pass is slow, so it follows apart. */
async function findCures(answer, body) {
  const { signal } = (cures = new AbortController());
  await new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const full = await ask("design", body, { view: true, cures: true }, signal).catch(() => undefined);
  if (!full || signal.aborted) return;
  answer.view.cures = full.view.cures;
  redraw();
}
