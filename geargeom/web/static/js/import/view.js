// Importing a maker's pages: the form, the task, and its result with the changes that wait to be applied.

import { fill, h } from "../dom.js";
import { declared, Form } from "../form.js";
import { bullets, chosen, cue, empty, problem, source, tabs } from "../parts.js";
import { download } from "../saving.js";
import { route } from "../server.js";
import * as state from "../state.js";
import { task, taskFile } from "../tasks.js";
import { counted } from "../words.js";
import { imported, readImport } from "./current.js";
import { doubts, markChosen } from "./doubts.js";
import { editArguments, EDITS, edits, JOB, noEdits } from "./edits.js";
import { tables } from "./tables.js";
import { types } from "./types.js";

const PANELS = { doubts, tables, types };
const AMENDS = "importAmends"; // the maker that the task changes; without it, the task reads the form's pages
const OPEN_FIELDS = 2;

function verdict({ maker, makers, doubts: all, types: found, zip, fault, notes, layouts_assumed: assumed }) {
  const count = (name) => all.filter((one) => one.state === name).length;
  const open = count("open") ? `${counted(count("open"), "doubt")} to settle; a cell in doubt is not used.` : "";
  let [kind, line] = [
    open ? "" : ".good",
    `Imported ${found.map((one) => one.id).join(", ")}. ${open || "No doubt is open."}`,
  ];
  if (!makers.some((one) => one.name === maker))
    [kind, line] = [".plain", `${maker} has no pages left, and is removed.`];
  else if (fault) [kind, line] = [".error", `${maker} cannot be used yet. ${fault}`];
  else if (!zip) [kind, line] = [".error", `Nothing could be stored yet. ${open}`];
  else if (!found.length)
    [kind, line] = ["", "These tables are kept. Import the maker's ratings too, to select from it."];
  const title = h("summary", {}, `${counted(notes.length, "note")} on what was assumed or left out`);
  const folded = notes.length > 0 && h("details", { open: notes.length < 4 || !zip }, title, bullets(notes));
  const toTypes = state.link("a", { importPart: "types" }, {}, "Set it");
  const asked = assumed.length > 0 && h("div", {}, `The layout of ${assumed.join(", ")} is assumed. `, toTypes);
  return h(`div.notice.verdict.cautions${kind}`, { tabindex: -1 }, h("p", {}, line), asked, folded);
}

export function importView() {
  const form = new Form("i.");
  const job = task(JOB, address, () => queueMicrotask(update));
  const fields = declared.import;
  const submit = (event) => {
    event.preventDefault();
    document.activeElement.dispatchEvent(new Event("change")); // what is being typed reaches the address
    start(null);
  };
  const [lead, trouble, head, notice, pending] = [h("div.lead"), h("div.lead"), h("div"), h("div"), h("div.pending")];
  const panel = h("div.panel", { role: "tabpanel", "aria-label": "The import" });
  const card = h("section.card", {}, head, notice, panel, pending);
  const nothing = h("section.card", {}, introduction());
  const outcome = h("div.results", {}, lead, card, nothing);
  const progress = h("section.card", {}, job.element);
  const results = h("div.results.import", {}, progress, trouble, outcome);
  const below = cue(results);
  const inputs = h(
    "fieldset",
    {},
    h("div.fields", {}, form.fields(fields.slice(0, OPEN_FIELDS), { wide: true, explained: true })),
    form.fold(["Further inputs", fields.slice(OPEN_FIELDS)]),
    h("button.primary", { type: "submit" }, "Import"),
  );
  const sidebar = h("form.card.sidebar.import", { "aria-label": "Import", onsubmit: submit }, inputs, below.element);
  let [shown, changes, blamed, waiting, adopted] = [null, new Form(EDITS), null, null, null];

  function address() {
    const earlier = imported.isLost ? null : state.get("imported");
    const maker = state.get(AMENDS);
    return route("import", maker ? { maker, earlier, ...editArguments() } : { ...form.values(), earlier });
  }

  function start(maker) {
    state.set({ [AMENDS]: maker, [JOB]: null });
    job.start();
    queueMicrotask(() => job.element.querySelector("button").focus()); // which brings the progress into sight
  }

  /** The import before stays one step back in the history, with the changes that were typed for it. */
  function adopt({ ticket, answer }) {
    adopted = ticket;
    const keepsEdits = !state.get(AMENDS) && answer.maker === imported.result?.maker;
    state.set({ [JOB]: null, [AMENDS]: null });
    state.go({ imported: ticket, ...(keepsEdits ? {} : noEdits()) });
  }

  function header(result, fileOf) {
    const { maker, zip } = result;
    const own = result.makers.find((one) => one.name === maker);
    const other = (one) => h("button", { type: "button", onclick: () => switchTo(one.name) }, `Show ${one.name}`);
    const toSelect = { view: null, catalog: own?.id, type: null };
    const actions = h(
      "div.actions",
      {},
      result.makers.filter((one) => one !== own).map(other),
      own?.in_use &&
        result.types.some((one) => one.is_rated) &&
        state.link("a.button.primary", toSelect, {}, "Select from it"),
      zip && download("a.button", { address: () => fileOf(zip), name: zip, notice }, "Download the folder"),
    );
    const about = `${counted(result.tables.length, "table")} from ${counted(result.pages.length, "page")}`;
    return h("header", {}, h("div", {}, h("h1", {}, maker), source(about)), actions);
  }

  function switchTo(maker) {
    state.set(noEdits());
    start(maker);
  }

  function render({ ticket, result }) {
    const part = chosen("importPart", Object.keys(PANELS));
    if (shown?.ticket === ticket && shown.part === part) return;
    const fileOf = (name) => taskFile(ticket, name);
    const label = (text, count) => [text, h("span.count", {}, count || "")];
    const labels = {
      doubts: label("Doubts", result.doubts.filter((one) => one.state === "open").length),
      tables: label("Tables", result.tables.length),
      types: label("Types and models", result.types.length),
    };
    if (shown?.ticket !== ticket) fill(lead, verdict(result));
    if (ticket === adopted && shown?.ticket !== ticket) queueMicrotask(() => lead.firstChild?.focus());
    [shown, changes, blamed] = [{ ticket, part }, new Form(EDITS), null];
    fill(notice);
    fill(head, header(result, fileOf), tabs("importPart", labels, "Import"));
    fill(panel, PANELS[part](result, changes, fileOf));
  }

  /** Until the changes are applied, the folder and the selection lack them, so neither is offered. */
  function showPending() {
    const count = edits().length;
    for (const link of head.querySelectorAll("header a")) link.hidden = count > 0;
    pending.hidden = !count;
    if (waiting === count) return;
    waiting = count;
    const button = (selector, text, onclick) => h(selector, { type: "button", onclick, "data-key": text }, text);
    fill(
      pending,
      h("span", { role: "status" }, `${counted(count, "change")} not applied yet`),
      button("button.primary", "Apply", () => start(imported.result.maker)),
      button("button", "Discard", () => state.set(noEdits())),
    );
  }

  function showRefusal(error) {
    if (blamed === (error?.message ?? "")) return;
    blamed = error?.message ?? "";
    const isAtField = [form.blame(error), changes.blame(error)].includes(true);
    fill(trouble, error && !isAtField && problem(error));
    if (error) (form.input(error.field) ?? changes.input(error.field))?.focus();
  }

  function update() {
    job.sync();
    const now = job.now();
    if (now.state === "done") return adopt(now);
    const isBusy = now.state === "busy";
    const isBeingRead = !!imported.ticket && !imported.result && !imported.isLost;
    progress.hidden = job.element.hidden;
    inputs.disabled = isBusy;
    outcome.inert = isBusy || (isBeingRead && !imported.error);
    outcome.ariaBusy = outcome.inert;
    if (imported.result) render(imported);
    else if (!isBeingRead || imported.error) {
      shown = null;
      fill(lead, isBeingRead && problem(imported.error, () => readImport(true)));
    }
    card.hidden = !shown;
    nothing.hidden = !!shown || isBusy || isBeingRead;
    outcome.hidden = !shown && isBusy;
    form.sync();
    changes.sync();
    markChosen(panel);
    showPending();
    showRefusal(now.error);
    below.say(isBusy ? "See the progress" : shown && "See the import");
  }

  return { element: h("div.page.two", {}, sidebar, results), update };
}

function introduction() {
  const steps = [
    "Drop its pages of ratings or dimensions, name the maker, and press “Import”.",
    "Settle each doubt beside its crop of the page.",
    "Select from the maker at once, and download its folder to keep it.",
  ];
  const text = "PDFs, scans, pictures and workbooks are read. A scan takes ten seconds or more a page.";
  return empty("Add a maker from its catalogue", h("p", {}, text), bullets(steps));
}
