// A whole drive: its verdict, model, loads, bill and files.

import { fill, h } from "../dom.js";
import { badge, bullets, chosen, cue, empty, problem, segments, source, table, tabs, titled } from "../parts.js";
import { download } from "../saving.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { viewer } from "../viewer.js";
import { capital, figure, spaced } from "../words.js";
import { driveArguments, driveForm, PREFIX } from "./entries.js";
import { arrows, loadFigures } from "./loads.js";

const TABS = { model: "Model and loads", bill: "Bill", checks: "Checks" };
const DOWNLOADS = { zip: "Everything, as one zip", step: "STEP", pdf: "Drawings", report: "Report", bom_xlsx: "Bill" };
const KINDS = { passed: ".good", failed: ".error", conditional: "" };
const fileRoute = (file) => () => route("drive-file", { ...driveArguments(), file });

function bill({ parts }) {
  const row = (one) => [
    `${one.item}. ${capital(one.name)}`,
    `${one.quantity} ×`,
    [one.designation, source([one.maker, one.bores, one.keys].filter(Boolean).join("; ")), source(one.remarks)],
    one.mass_kg == null ? "" : `${figure(one.mass_kg)} kg${one.mass_assumed ? "**" : ""}`,
  ];
  return [table(["Item", "#Quantity", "Designation", "#Mass"], parts.map(row)), source("* inferred, ** assumed")];
}

function checks({ findings }) {
  const row = (one) => [
    capital(spaced(one.rule)),
    badge(one.status),
    [one.text, one.fix && ` Fix: ${one.fix}.`, source(one.source)],
  ];
  const sorted = findings.toSorted((a, b) => (a.status === "passed") - (b.status === "passed"));
  return table(["Check", "Result", "Why"], sorted.map(row));
}

/** A button that replaces the drive by that of a file. Of several files, the last that was picked counts. */
function opener(notice) {
  const input = h("input.unseen", { type: "file", accept: ".toml" });
  const button = h("label.button", {}, "Open a drive file", input);
  let file;
  const read = latest({
    busy: button,
    usable: true,
    load: (_, signal) =>
      ask(route("drive-entries"), "json", signal, {
        method: "POST",
        headers: { "Content-Type": "application/toml" },
        body: file,
      }),
    done: (answer) => state.go({ case: null, ...state.regroup(PREFIX, answer.arguments) }),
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

export function driveView() {
  const form = driveForm();
  const stage = viewer("driveEye", "iso", "drive-file");
  const [lead, notice, fileNotice, saver] = [h("div.lead"), h("div"), h("div"), h("div.contents")];
  const [head, cases, figures, notes] = [h("div"), h("div.toolbar"), h("div.loads"), h("div")];
  const model = h("div", {}, cases, stage.element, figures);
  const panel = h("div.panel", { role: "tabpanel" });
  const card = h("section.card.drive", {}, head, panel, notes);
  const message = h("section.card");
  const results = h("div.results", {}, lead, message, card);
  const below = cue(results);
  const sidebar = h(
    "form.card.sidebar",
    { "aria-label": "Drive", onsubmit: (event) => event.preventDefault() },
    h("div.actions.drive-file", {}, opener(fileNotice), saver),
    fileNotice,
    form.elements,
    below.element,
  );
  let drive = null;

  function say(...content) {
    fill(message, content);
    message.hidden = false;
    card.hidden = true;
  }

  function showModel() {
    const names = drive.loads.cases.map((one) => one.name);
    const name = chosen("case", names);
    const labels = names.map((one) => [one, capital(one)]);
    fill(
      cases,
      segments("case", labels, name, (next) => state.set({ case: next }), "Load case"),
    );
    fill(figures, loadFigures(drive.loads));
    if (panel.firstChild !== model) fill(panel, model);
    stage.show([{ unit: driveArguments() }]);
    stage.annotate(arrows(drive.loads, drive.loads.cases[names.indexOf(name)]));
  }

  function render() {
    const { selected: unit, files, rejected } = drive;
    fill(
      lead,
      h(`div.notice.verdict${KINDS[drive.verdict]}`, {}, h("p", {}, drive.verdict_line), bullets(drive.reasons)),
    );
    below.say(`The drive: ${drive.verdict}`);
    const tried = rejected.map((one) => [h("b", {}, one.unit), one.reason]);
    if (!unit)
      return say(
        h("h2", {}, "No drive"),
        tried.length > 0 && table(["Tried", "Reason"], tried),
        titled("Notes", drive.notes),
      );
    message.hidden = true;
    card.hidden = false;
    const link = ([key, text], index) =>
      download(index ? "a.button" : "a.button.primary", { address: fileRoute(key), name: files[key], notice }, text);
    const title = h(
      "div",
      {},
      h("h1", {}, `${capital(drive.arrangement)} drive with ${unit.unit}`),
      source(unit.designation),
    );
    const warnings = drive.warnings.map((one) => [one.text, one.fix && ` Fix: ${one.fix}.`]);
    fill(
      head,
      h("header", {}, title, h("div.actions", {}, Object.entries(DOWNLOADS).map(link))),
      notice,
      warnings.length > 0 && h("div.notice.plain.cautions", {}, bullets(warnings)),
      tabs("show", TABS, "Drive"),
    );
    fill(notes, titled("Notes", drive.notes));
    const tab = chosen("show", Object.keys(TABS));
    if (tab === "model") showModel();
    else fill(panel, { bill, checks }[tab](drive));
  }

  const work = latest({
    busy: results,
    done(answer) {
      drive = answer;
      form.blame(null);
      render();
    },
    failed(error, retry) {
      form.blame(error);
      fill(lead);
      below.say("See why there is no drive");
      say(error.all.map((one) => problem(one, retry)));
    },
  });

  function update() {
    form.sync();
    const given = driveArguments();
    const any = Object.keys(given).length > 0;
    const name = `${(given.tag ?? given.title ?? "drive").replace(/[^\p{L}\p{N}.+-]+/gu, "-")}.toml`;
    fill(saver, any && download("a.button", { address: fileRoute("toml"), name, notice: fileNotice, form }, "Save it"));
    if (work(any ? route("drive", given) : null)) {
      drive = null;
      [notice, fileNotice].forEach((one) => fill(one));
      if (!lead.hasChildNodes()) say(empty("Choosing and checking the parts…"));
    }
    if (drive) render();
    if (any) return;
    fill(lead);
    below.say(null);
    const ways = [
      "Open a drive file, or ",
      state.link("a", { view: null }, {}, "select a reducer"),
      " and press “Whole drive”.",
    ];
    say(empty("No drive yet", h("p", {}, "A drive is the reducer with its motor, couplings and base. ", ways)));
  }

  return { element: h("div.page.two", {}, sidebar, results), update };
}
