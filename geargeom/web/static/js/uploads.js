// Sending files. The state holds their tickets, a line each, and the server knows their names.

import { fill, h, newId } from "./dom.js";
import { ask, post, Refusal, route } from "./server.js";
import * as state from "./state.js";

/** The kinds of upload with their limits, as the server declares them. */
export const kinds = [];

const tickets = (key) => state.get(key)?.split("\n").filter(Boolean) ?? [];
export const forget = (ticket) => post(route("forget", { ticket })).catch(() => null); // it may have expired

function send(file, { kind, title, largest_mb: largest }, signal) {
  if (file.size > largest * 1e6)
    throw new Refusal(`${file.name} has over ${largest} MB, the most for ${title}. Send a smaller one.`);
  return post(route("upload", { kind, name: file.name }), file, signal);
}

/**
 * A place to drop or pick the files of a declared field, with the list of those that it has.
 * `also()` gives the further changes of state that new files bring. Returns {element, input, sync}.
 */
export function dropZone(key, field, also = () => ({})) {
  const kind = kinds.find((one) => one.kind === field.upload);
  const [id, limitsId] = [newId(), newId()];
  const attributes = { id, type: "file", name: field.name, accept: kind.suffixes.join(), multiple: !!field.repeated };
  const input = h("input.unseen", { ...attributes, "aria-describedby": limitsId });
  const limits = h("span.source", { id: limitsId }, `${kind.suffixes.join(" ")}; up to ${kind.largest_mb} MB`);
  const invitation = h("span", {}, `Drop ${field.repeated ? "files" : "a file"} here, or `, h("u", {}, "choose"));
  const zone = h("label.drop", { for: id }, invitation, limits);
  const [list, trouble] = [h("ul.sent"), h("div")];
  let sending, shown;

  async function take(files) {
    sending?.abort();
    const { signal } = (sending = new AbortController());
    fill(trouble);
    zone.ariaBusy = true;
    try {
      if (files.length > 1 && !field.repeated) throw new Refusal("This takes one file. Drop it alone.");
      const added = [];
      for (const file of files) added.push((await send(file, kind, signal)).ticket);
      if (signal.aborted) return;
      state.set({ ...also(), [key]: [...(field.repeated ? tickets(key) : []), ...added].join("\n") });
    } catch (error) {
      if (signal.aborted) return;
      const kept = tickets(key).length > 0 && " What is listed here is still in use.";
      fill(trouble, h("p.notice.error", { role: "alert" }, error.message, kept));
    }
    zone.ariaBusy = false;
  }

  function entry(ticket) {
    const name = h("span", {}, "…");
    const remove = () => {
      state.set({
        ...also(),
        [key]:
          tickets(key)
            .filter((one) => one !== ticket)
            .join("\n") || null,
      });
      forget(ticket);
      input.focus();
    };
    const button = h("button", { type: "button", onclick: remove }, "Remove");
    const named = (text) => {
      name.textContent = text;
      button.ariaLabel = `Remove ${text}`;
    };
    ask(route("uploaded", { ticket })).then(
      (receipt) => named(receipt.name),
      () => named("A file that the server no longer has"),
    );
    return h("li", {}, name, button);
  }

  input.addEventListener("change", () => {
    const files = [...input.files];
    input.value = ""; // so that the same file can be picked again
    if (files.length) take(files);
  });
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    if (event.dataTransfer.files.length) take([...event.dataTransfer.files]);
  });
  const sync = () => {
    if (shown === state.get(key)) return;
    shown = state.get(key);
    fill(trouble);
    fill(list, tickets(key).map(entry));
  };
  return { element: h("div.upload", {}, input, zone, list, trouble), input, sync };
}
