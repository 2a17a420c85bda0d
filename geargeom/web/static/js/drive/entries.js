// A drive file's sections as a form. The state holds each key as `d.` and the route's argument, such as `d.motor.power`.

import { h } from "../dom.js";
import { declared, Form, groupsOf } from "../form.js";
import { unitName } from "../makers.js";
import { source } from "../parts.js";
import { dutyForm } from "../select/duty.js";
import * as state from "../state.js";
import { confirmedField, withConfirmed } from "../unit/confirmed.js";
import { sharingTitleBlock, titleBlock } from "../unit/title-block.js";
import { capital, spaced } from "../words.js";

export const PREFIX = "d.";
const MAIN_SECTIONS = { machine: "Machine", reducer: "Reducer", motor: "Motor", couplings: "Couplings" };
const FIRST = ["arrangement", "reducer.unit", "reducer.ratio"]; // all else is folded away
const YES_OR_NO = ["yes", "no"].map((word) => [word, word]);
const argument = (section, name) => (section ? `${section}.${name}` : name);
const fieldsOf = (section) => declared.drive.filter((field) => field.section === section && !field.upload);
const sheetForm = new Form("ds.");

/** The keys of the drive in the state. */
export const driveKeys = () => Object.fromEntries(Object.entries(state.group(PREFIX)).filter(([, v]) => v.trim()));

/** Its reducer, if it names one. With no ratio, any may be chosen. */
export function namedReducer() {
  const { "reducer.unit": unit, "reducer.ratio": ratio } = driveKeys();
  return unit ? { unit, ratio, anyRatio: !ratio } : null;
}

/** The drive with its files and the options of its sheets, as the routes take it. */
export function driveArguments() {
  const reducer = namedReducer();
  const confirmed = reducer && withConfirmed(reducer).confirmed;
  return { ...driveKeys(), ...sheetForm.values(), ...titleBlock(), "reducer.confirmed": confirmed };
}

/** The changes of state that start a drive from the duty and one of its candidates. */
export function toDrive(c) {
  const home = (name) => ["duty", "reducer", "couplings"].find((one) => fieldsOf(one).some((f) => f.name === name));
  const placed = (name) => (name === "motor_frame" ? "motor.frame" : argument(home(name), name));
  const { confirmed, ...typed } = dutyForm().form.values(); // that file serves every view
  const duty = Object.entries(typed).map(([name, value]) => [placed(name), value]);
  const reducer = { "reducer.unit": unitName(c.catalog, c.unit), "reducer.ratio": c.ratio };
  return {
    view: "drive",
    case: null,
    awaited: null,
    ...state.regroup(PREFIX, { ...Object.fromEntries(duty), ...reducer }),
  };
}

export function driveForm() {
  const sections = [...new Set(declared.drive.map((field) => field.section))];
  const forms = Object.fromEntries(sections.map((section) => [section, new Form(PREFIX + argument(section, ""))]));
  const tristate = (field) => (field.switch ? { ...field, switch: false, choices: YES_OR_NO, help: "" } : field); // no is an answer
  const isFirst = ({ section, name }) => FIRST.includes(argument(section, name));
  const rest = (section) => fieldsOf(section).filter((field) => !isFirst(field));
  const fold = (section, title) => forms[section].fold([title, rest(section).map(tristate)], false);
  const nested = (title, folds) => h("details.nested", {}, h("summary", {}, title, h("span.count")), folds);
  const accessories = sections.filter((section) => section && section !== "duty" && !MAIN_SECTIONS[section]);
  const parents = [
    nested(
      "Duty",
      groupsOf(fieldsOf("duty")).map((group) => forms.duty.fold(group, false)),
    ),
    nested(
      "Accessories",
      accessories.map((section) => fold(section, capital(spaced(section)))),
    ),
  ];
  const first = declared.drive.filter(isFirst).map((field) => forms[field.section].field(field, { explained: true }));
  const main = Object.entries(MAIN_SECTIONS).map(([section, title]) => fold(section, title));
  const confirmed = confirmedField();
  const ofSheets = declared.drive_sheets.map(sharingTitleBlock({ show: "sheets" }));
  const kept = source("A drive file has no keys for these, nor for your title block. It lists them in a comment.");
  const sheets = nested("Sheets", [
    kept,
    groupsOf(ofSheets.filter((one) => !one.shared)).map((one) => sheetForm.fold(one)),
  ]);
  const own = forms.reducer.fold([confirmed.group, [confirmed]]);
  const block = forms[""].fold(["Title block", [...ofSheets.filter((one) => one.shared), ...rest("")]], false);
  const elements = [h("div.fields", {}, first), parents[0], main, parents[1], own, block, sheets];
  first[0].classList.add("wide");

  function sync() {
    [...Object.values(forms), sheetForm].forEach((form) => form.sync());
    for (const [total, ...counts] of [...parents, sheets].map((parent) => parent.querySelectorAll(".count"))) {
      total.textContent = counts.reduce((sum, count) => sum + Number(count.textContent), 0) || "";
    }
  }

  /** As `Form.blame`: each section's form is shown the mistakes in its own keys. */
  function blame(error) {
    sheetForm.blame(error);
    for (const [section, form] of Object.entries(forms)) {
      const start = argument(section, "");
      const key = ({ field }) => (field === "confirmed" ? "reducer.confirmed" : field);
      const its = (error?.all ?? []).filter((one) => key(one)?.startsWith(start));
      form.blame({ all: its.map((one) => ({ field: key(one).slice(start.length), message: one.message })) });
    }
  }
  return { elements, blame, sync };
}
