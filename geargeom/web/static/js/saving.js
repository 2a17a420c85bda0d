// Links that save a file.

import { fill, h } from "./dom.js";
import { problem } from "./parts.js";
import { ask } from "./server.js";

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A button that saves a text which the page has already. */
export function textButton(label, name, text) {
  const onclick = () => save(new Blob([text], { type: "text/plain;charset=utf-8" }), name);
  return h("button", { type: "button", onclick, "data-key": name }, label);
}

/**
 * A link that fetches first, so that a refusal is shown in `notice`, or at a field of `form`, and not saved as a file.
 * `address()` is the file's route for the state of the moment. If that has changed when the file comes, it is dropped.
 */
export function download(selector, { address, name, notice, form }, ...content) {
  const asked = address();
  const fetchAndSave = async (event) => {
    event.preventDefault();
    if (link.ariaBusy === "true" || address() !== asked) return;
    link.ariaBusy = true;
    const answer = await ask(asked, "blob").catch((error) => error);
    link.ariaBusy = false;
    if (address() !== asked) {
      const text = `${name} was not saved, as you changed something while it was being made. Download again.`;
      return fill(notice, h("p.notice", { role: "alert" }, text));
    }
    const refused = answer instanceof Error ? answer : null;
    form?.blame(refused);
    fill(notice, refused && problem(refused));
    if (!refused) save(answer, name);
  };
  const attributes = { href: asked, download: name, onclick: fetchAndSave, "data-key": `${selector}-${name}` };
  const link = h(selector, attributes, content);
  return link;
}
