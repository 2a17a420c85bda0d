// A whole drive: its verdict, model, loads, bill and files.

import { findings } from "../check/findings.js";
import { fill, h } from "../dom.js";
import { unitName } from "../makers.js";
import { sheets } from "../paper.js";
import { bullets, chosen, cue, empty, problem, segments, source, table, tabs, titled } from "../parts.js";
import { download } from "../saving.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { coverage } from "../unit/confirmed.js";
import { withMatches } from "../unit/title-block.js";
import { viewer } from "../viewer.js";
import { capital, figure } from "../words.js";
import { driveArguments, driveForm, driveKeys, namedReducer, PREFIX } from "./entries.js";
import { awaiting, confirmedUse, opener } from "./files.js";
import { arrows, loadFigures } from "./loads.js";

const TABS = { model: "Model and loads", sheets: "Drawings", bill: "Bill", checks: "Checks" };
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

const checks = (drive) => findings(drive.findings, "Check");

/** A reducer that passes alone can fail in a whole drive, as on the keys of its couplings. */
function chooseAnother() {
  const onclick = () => state.go({ [`${PREFIX}reducer.unit`]: null, [`${PREFIX}reducer.ratio`]: null });
  const button = h("button", { type: "button", onclick }, "Choose the reducer for me");
  return h("p.notice.plain", {}, "Another reducer may make a sound drive.", button);
}

export function driveView() {
  const form = driveForm();
  const stage = viewer("driveEye", "iso", "drive-file");
  const drawings = withMatches(
    sheets("sheet", (file) => fileRoute(file)(), form),
    driveArguments,
    { withNotes: false }, // they are among the drive's
  );
  const askFor = awaiting();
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
  let covered = null;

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
      drive.verdict === "failed" && namedReducer() && chooseAnother(),
      confirmedUse(covered, unit && { name: unitName(unit.catalog, unit.unit), ratio: unit.ratio }),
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
    else if (tab !== "sheets") fill(panel, { bill, checks }[tab](drive));
    else {
      if (panel.firstChild !== drawings.element) fill(panel, drawings.element);
      drawings.show(drive.sheets, { mounting: "arrangement" });
    }
  }

  const work = latest({
    busy: results,
    async load(_, signal) {
      const reducer = namedReducer();
      const found = reducer && (await coverage(reducer, signal));
      signal.throwIfAborted();
      offerSaving();
      return [await ask(route("drive", driveArguments()), "json", signal), found];
    },
    done(answers) {
      [drive, covered] = answers;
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

  function offerSaving() {
    const given = driveKeys();
    const name = `${(given.tag ?? given.title ?? "drive").replace(/[^\p{L}\p{N}.+-]+/gu, "-")}.toml`;
    const link = download("a.button", { address: fileRoute("toml"), name, notice: fileNotice, form }, "Save it");
    fill(saver, Object.keys(given).length > 0 && !state.get("awaited") && link);
  }

  function update() {
    form.sync();
    offerSaving();
    const awaited = state.get("awaited");
    const any = Object.keys(driveKeys()).length > 0 && !awaited;
    const asked = route("drive", { ...driveArguments(), "reducer.confirmed": state.get("confirmed") });
    if (work(any ? asked : null)) {
      drive = null;
      [notice, fileNotice].forEach((one) => fill(one));
      if (!lead.hasChildNodes()) say(empty("Choosing and checking the parts…"));
    }
    if (drive) render();
    if (any) return;
    fill(lead);
    below.say(awaited && `Send ${awaited}`);
    if (awaited) return say(askFor(awaited));
    const ways = [
      "Open a drive file, or ",
      state.link("a", { view: null }, {}, "select a reducer"),
      " and press “Whole drive”.",
    ];
    say(empty("No drive yet", h("p", {}, "A drive is the reducer with its motor, couplings and base. ", ways)));
  }

  return { element: h("div.page.two", {}, sidebar, results), update };
}
