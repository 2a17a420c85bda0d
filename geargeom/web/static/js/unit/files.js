// A unit's files: their options, the sheets on screen, and downloads.

import { fill, h } from "../dom.js";
import { declared, Form, groupsOf } from "../form.js";
import { currentUnit } from "../makers.js";
import { chosen, problem, segments, source } from "../parts.js";
import { download } from "../saving.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { capital, spaced } from "../words.js";

const ZOOMS = { 1: "Fit", 2: "2×", 3: "3×" };
const form = new Form("f.");
const fileRoute = (file, more) => route("file", { ...currentUnit(), ...form.values(), file, ...more });

/** The arguments of the model on screen. Sheet options and the speed do not change it. */
export function modelArguments() {
  const { speed, ...unit } = currentUnit();
  const { detail, keep_out } = form.values();
  return { ...unit, detail, keep_out };
}

const isFormats = (field) => field.name === "formats"; // each download says which it wants

export function fileOptions() {
  const groups = groupsOf(declared.file.filter((field) => !isFormats(field)));
  return { elements: groups.map((group) => form.fold(group)), sync: () => form.sync() };
}

export function sheets() {
  const bar = h("div.toolbar");
  const paper = h("div.paper");
  const element = h("div.sheets", {}, bar, h("p.wait", { role: "status" }, "Drawing the sheet…"), paper);
  const draw = latest({
    busy: element,
    usable: true,
    load: ([address], signal) => ask(address, "blob", signal),
    done(blob, [, name]) {
      URL.revokeObjectURL(paper.querySelector("img")?.src);
      form.blame(null);
      fill(paper, h("img", { src: URL.createObjectURL(blob), alt: name })); // as an image, it can run nothing
    },
    failed(error, retry) {
      form.blame(error);
      fill(paper, problem(error, retry));
    },
  });
  function show(unit) {
    const kinds = Object.keys(unit.files).flatMap((key) => /^(.*)_svg$/.exec(key)?.[1] ?? []);
    const offered = kinds.map((kind) => [kind, capital(spaced(kind))]);
    const kind = chosen("sheet", kinds);
    const zoom = chosen("zoom", Object.keys(ZOOMS));
    paper.dataset.zoom = zoom;
    fill(
      bar,
      segments("sheet", offered, kind, (sheet) => state.set({ sheet }), "Sheet"),
      segments("zoom", Object.entries(ZOOMS), zoom, (next) => state.set({ zoom: next }), "Zoom"),
    );
    draw([fileRoute(`${kind}_svg`), unit.file_titles[`${kind}_svg`]]);
  }
  paper.tabIndex = 0;
  return { element, show };
}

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
  const one = ([key, about]) => {
    const name = unit.files[key];
    const format = h("span.format", {}, name.split(".").pop().toUpperCase());
    return h("li", {}, file("a.file", key, {}, name, notice, format, h("span", {}, about, source(name))));
  };
  const formats = declared.file.find(isFormats).choices.map(([name]) => name);
  return [
    h("ul.files", {}, Object.entries(unit.file_titles).map(one)),
    zip(unit, formats.join(","), notice, "Everything, as one zip"),
  ];
}
