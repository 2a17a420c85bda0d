// A unit's files: their options, the sheets on screen, and downloads.

import { declared, Form, groupsOf } from "../form.js";
import { currentUnit } from "../makers.js";
import { fileList, sheets } from "../paper.js";
import { download } from "../saving.js";
import { selectionRoute } from "../select/duty.js";
import { route } from "../server.js";
import { withConfirmed } from "./confirmed.js";
import { sharingTitleBlock, withMatches } from "./title-block.js";

const form = new Form("f.");
let candidate = null;

/** Name the candidate of the duty that the unit on show is, or null. Its files then have that duty's loads and holds. */
export const filesFor = (id) => (candidate = id);

function fileRoute(file, more) {
  if (!candidate) return route("file", { ...withConfirmed(currentUnit()), ...form.values(), file, ...more });
  const { start_torque: peak, ...options } = form.values(); // the duty has its own peak
  return selectionRoute("candidate-file", { ...options, candidate, file, ...more });
}

/** The arguments of the model on screen. Sheet options and the speed do not change it. */
export function modelArguments() {
  const { speed, ...unit } = withConfirmed(currentUnit());
  const { detail, keep_out } = form.values();
  return { ...unit, detail, keep_out };
}

const isFormats = (field) => field.name === "formats"; // each download says which it wants

export function fileOptions() {
  const groups = groupsOf(declared.file.filter((field) => !isFormats(field)).map(sharingTitleBlock({ tab: "sheets" })));
  return { elements: groups.map((group) => form.fold(group)), sync: () => form.sync() };
}

export const unitSheets = () => withMatches(sheets("sheet", fileRoute, form), () => form.values());

const file = (selector, key, more, name, notice, ...content) =>
  download(selector, { address: () => fileRoute(key, more), name, notice, form }, content);

const zip = (unit, formats, notice, text) =>
  file("a.button", "zip", { formats }, unit.files.pdf.replace(/pdf$/, "zip"), notice, text);

/** The downloads that most people come for. */
export function mainDownloads(unit, notice) {
  return [
    file("a.button.primary", "step", {}, unit.files.step, notice, "Download STEP"),
    zip(unit, "step,dxf,pdf", notice, "STEP + DXF + PDF"),
  ];
}

export function downloads(unit, notice) {
  const formats = declared.file.find(isFormats).choices.map(([name]) => name);
  return [
    fileList(unit, (selector, key, name, content) => file(selector, key, {}, name, notice, content)),
    zip(unit, formats.join(","), notice, "Everything, as one zip"),
  ];
}
