// Long work on the server: starting it, showing how far it is, and cancelling it.

import { fill, h } from "./dom.js";
import { problem } from "./parts.js";
import { ask, post, Refusal, route } from "./server.js";
import * as state from "./state.js";
import { forget } from "./uploads.js";

const LOOK_AGAIN_MS = 400;
const sorted = (pairs) => JSON.stringify([...pairs].map(String).sort());
const pairsOf = (address) => new URL(address, location.href).searchParams;

export const taskFile = (ticket, name) => route("task-file", { ticket, name });

/**
 * A task whose ticket the state holds under `key`. `address()` is its route for the state of the moment.
 * `changed` is called whenever `now()` may differ. That is {state, ticket, answer, error}, and its state is "none",
 * "busy", "done", "failed", or "outdated" once the task's arguments are no longer those of the page.
 * `element` shows the progress, with a button that cancels.
 */
export function task(key, address, changed) {
  const [bar, words] = [h("progress", { "aria-label": "Progress" }), h("span", { role: "status" })];
  const trouble = h("div");
  const cancelButton = h("button", { type: "button", onclick: cancel }, "Cancel");
  const element = h("div.task", { hidden: true }, h("div.progress", {}, bar, words, cancelButton), trouble);
  let [watched, last, error, starting] = [null, null, null, null];

  function now() {
    const ticket = state.get(key);
    if (starting) return { state: "busy" };
    if (error) return { state: "failed", ticket, error };
    if (!ticket) return { state: "none" };
    if (last?.ticket !== ticket) return { state: "busy", ticket };
    if (sorted(last.arguments) !== sorted(pairsOf(address()))) return { state: "outdated", ticket };
    if (last.state === "failed")
      return { state: "failed", ticket, error: new Refusal(last.answer.error, last.answer, 400) };
    return { state: last.state === "done" ? "done" : "busy", ticket, answer: last.answer };
  }

  function show() {
    const isUnderWay = ["waiting", "running"].includes(last?.state);
    element.hidden = !(starting || isUnderWay || (watched && !last && !error));
    if (isUnderWay && last.total) Object.assign(bar, { max: last.total, value: last.done });
    else bar.removeAttribute("value");
    const text = last?.state === "waiting" ? "Waiting for other work to end" : (isUnderWay && last.doing) || "Starting";
    if (words.textContent !== text) words.textContent = text;
    changed();
  }

  async function watch(ticket) {
    const answer = await ask(route("task", { ticket })).catch((refusal) => refusal);
    if (watched !== ticket) return;
    const isLost = answer instanceof Error;
    fill(trouble, isLost && answer.status !== 400 && problem(answer));
    if (!isLost) last = answer;
    else if (answer.status === 400)
      [last, error] = [null, new Refusal("The server no longer has this. Start it again.")];
    if (!error && !["done", "failed"].includes(last?.state)) setTimeout(() => watch(ticket), LOOK_AGAIN_MS);
    show();
  }

  function cancel() {
    const ticket = state.get(key);
    [starting, error] = [null, null];
    if (ticket) forget(ticket);
    state.set({ [key]: null });
    show();
  }

  /** Start it for the state of the moment. One that is still under way is cancelled. */
  async function start() {
    if (["waiting", "running"].includes(last?.state)) forget(last.ticket);
    const mine = (starting = post(address()).catch((refusal) => refusal));
    error = null;
    show();
    const answer = await mine;
    if (starting !== mine) return answer.ticket && forget(answer.ticket);
    starting = null;
    state.set({ [key]: answer.ticket ?? null });
    sync();
    if (answer instanceof Error) error = answer;
    show();
  }

  /** Call this whenever the state has changed. */
  function sync() {
    if (watched === state.get(key)) return;
    [watched, last, error] = [state.get(key), null, null];
    if (watched) watch(watched);
    show();
  }

  return { element, now, start, cancel, sync };
}
