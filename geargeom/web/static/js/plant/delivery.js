// Making the set of files, and saving it.

import { fill, h } from "../dom.js";
import { problem, source } from "../parts.js";
import { download } from "../saving.js";
import { route } from "../server.js";
import * as state from "../state.js";
import { task, taskFile } from "../tasks.js";
import { isWhole, plantArguments } from "./entries.js";
import { count } from "./rows.js";

const [TICKET, VERDICTS_ONLY] = ["set", "verdictsOnly"];
const DOWNLOADS = {
  zip: "Everything, as one zip",
  list_xlsx: "Schedule",
  loads_xlsx: "Load schedule",
  bom_xlsx: "Bill",
  pdf: "Drawings",
};
const CONTENTS = {
  reducers:
    "The set has the schedule and a folder for each tag, with its model, drawings and report. Making it also checks each unit's fits and anchors, which can change a row's result.",
  drives:
    "The set has each drive's model and sheets, one load schedule, one bill and the enquiries. Drives that have a place are laid out and checked for clashes. Allow a few seconds for each.",
};

/** `changed` is called whenever the task's state may differ. */
export function delivery(changed) {
  const address = () => route("plant", { ...plantArguments(), verdicts_only: state.get(VERDICTS_ONLY) });
  const making = task(TICKET, address, changed);
  const [actions, about, notice] = [h("div.actions"), h("div"), h("div")];
  const heading = h("h2", { tabindex: -1 }, "The set of files");
  const element = h("section.card.delivery", {}, h("header", {}, heading, actions), about, making.element, notice);
  let shown;

  function starter(selector, text, verdictsOnly) {
    const onclick = () => {
      making.cancel(); // the server need not keep an earlier set
      state.set({ [VERDICTS_ONLY]: verdictsOnly });
      making.start();
      making.element.querySelector("button").focus();
    };
    return h(selector, { type: "button", onclick, "data-key": text }, text);
  }

  /** A file is saved only while its set is still that of the page. */
  function made(files) {
    const link = ([key, text], index) => {
      const current = () => making.now().state === "done" && taskFile(making.now().ticket, files[key]);
      return (
        files[key] &&
        download(index ? "a.button" : "a.button.primary", { address: current, name: files[key], notice }, text)
      );
    };
    return Object.entries(DOWNLOADS).map(link);
  }

  function toMake(listed, isChecked) {
    const canBeMade = !listed.too_long && count(listed.rows, "failed") < listed.rows.length;
    const schedule = { address: () => route("list-schedule", plantArguments()), name: "selections.xlsx", notice };
    return [
      canBeMade && starter("button.primary", "Make the set", null),
      canBeMade && isWhole() && !isChecked && starter("button", "Only check the drives", "yes"),
      !isWhole() && download("a.button", schedule, "Schedule"),
    ];
  }

  /** `listed` is the quick answer for the list, if there is one. Without it, only work under way is shown. */
  function show(listed) {
    const now = making.now();
    const files = now.state === "done" && now.answer.files.zip && now.answer.files;
    element.hidden = !listed && making.element.hidden;
    const key = [now.state, now.ticket, now.error?.message, making.element.hidden, address()].join();
    if (shown?.listed === listed && shown.key === key) return;
    shown = { listed, key };
    const hadFocus = element.contains(document.activeElement);
    const subject = making.element.hidden ? "The last result was" : "The work below is";
    fill(actions, listed && now.state !== "busy" && (files ? made(files) : toMake(listed, now.state === "done")));
    fill(notice, now.state === "failed" && problem(now.error));
    fill(
      about,
      !files && listed && source(listed.too_long || CONTENTS[isWhole() ? "drives" : "reducers"]),
      files && h("p", { role: "status" }, "It is made, from the list as it is read here."),
      now.state === "outdated" &&
        h("p.notice", {}, `${subject} for the list as it was before your last change. Start it again.`),
    );
    const keepsFocus = element.contains(document.activeElement) && document.activeElement.checkVisibility();
    if (hadFocus && !keepsFocus) (actions.firstChild ?? heading).focus({ preventScroll: true });
  }

  return { element, show, now: making.now, sync: making.sync };
}
