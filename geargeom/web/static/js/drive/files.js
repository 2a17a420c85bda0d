// The user's files of a drive: its drive file and its confirmed values.

import { fill, h } from "../dom.js";
import { Form } from "../form.js";
import { empty, problem } from "../parts.js";
import { latest, post, route } from "../server.js";
import * as state from "../state.js";
import { confirmedField, confirmedNotice } from "../unit/confirmed.js";
import { PREFIX } from "./entries.js";

const KEPT = "The zip holds your file. A drive file that you save only names it, so keep the two together.";

/** A button that replaces the drive by that of a file. Of several files, the last that was picked counts. */
export function opener(notice) {
  const input = h("input.unseen", { type: "file", accept: ".toml" });
  const button = h("label.button", {}, "Open a drive file", input);
  let file;
  const read = latest({
    busy: button,
    usable: true,
    load: (_, signal) => post(route("drive-entries"), file, signal, "application/toml"),
    done: (answer) => state.go({ case: null, awaited: answer.confirmed, ...state.regroup(PREFIX, answer.arguments) }),
    failed: (error) => fill(notice, problem({ message: `${file.name} was not opened. ${error.message}` })),
  });
  input.addEventListener("change", () => {
    [file] = input.files;
    input.value = ""; // so that the same file can be opened again
    fill(notice);
    read(null);
    if (file) read(file.name);
  });
  return button;
}

/** What stands for the drive while the confirmed values that its file names are still to come. */
export function awaiting() {
  const form = new Form();
  const zone = h("div.fields.alone", {}, form.field(confirmedField()));
  return (name) => {
    form.sync();
    const text = state.get("confirmed") ? "Go on with the file that is listed" : "Go on without confirmed values";
    return empty(
      `This drive needs ${name}`,
      h("p", {}, "Its drive file takes the reducer's confirmed dimensions from that file. Send it too."),
      zone,
      h("button", { type: "button", "data-key": "go-on", onclick: () => state.set({ awaited: null }) }, text),
    );
  };
}

/** `covered` is null if there is no file, or if the drive names no reducer; `unit` is the one that was chosen. */
export function confirmedUse(covered, unit) {
  if (!state.get("confirmed")) return null;
  if (covered) return confirmedNotice(covered, covered.applies ? KEPT : "This drive uses none of the file.");
  const name = () => state.set({ [`${PREFIX}reducer.unit`]: unit.name, [`${PREFIX}reducer.ratio`]: unit.ratio });
  return h(
    "p.notice.confirmed",
    {},
    "Your confirmed values are not used, as this drive names no reducer.",
    unit && h("button", { type: "button", onclick: name }, `Name ${unit.name}`),
  );
}
