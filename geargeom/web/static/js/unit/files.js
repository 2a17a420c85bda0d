// A unit's files: their options, the sheets on screen, and downloads.

import { fill, h } from "../dom.js";
import { Form } from "../form.js";
import { currentUnit } from "../makers.js";
import { chosen, problem, segments, source } from "../parts.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";

const SHEETS = { mounting: "Mounting", foundation: "Foundation", machine_shaft: "Machine shaft" };
const FILES = {
  step: "Solid model",
  mounting_dxf: "Mounting drawing",
  foundation_dxf: "Foundation plan",
  machine_shaft_dxf: "Machine shaft drawing",
  drilling_dxf: "Drilling template, 1:1",
  pdf: "All sheets",
  machine_shaft_step: "Machine shaft model",
  interface: "Axes, holes and fits",
  stl: "Mesh to print",
  glb: "Mesh for viewers",
  png: "Picture",
  mounting_svg: "Mounting drawing",
  foundation_svg: "Foundation plan",
  machine_shaft_svg: "Machine shaft drawing",
};
const ALL_FORMATS = "step,dxf,pdf,svg,stl,glb,png";
const form = new Form("f.");
const fileRoute = (file, more) => route("file", { ...currentUnit(), ...form.values(), file, ...more });

/** The arguments of the model on screen. Sheet options and the speed do not change it. */
export function modelArguments() {
  const { speed, ...unit } = currentUnit();
  const { detail, keep_out } = form.values();
  return { ...unit, detail, keep_out };
}

export function fileOptions() {
  const text = (name, label, longest, wide) => form.text(name, label, { longest, wide });
  const elements = [
    form.fold(
      "Model",
      form.choice(
        "detail",
        "Detail",
        [
          ["", "Full outer shape"],
          ["envelope", "Conservative envelope"],
        ],
        { wide: true },
      ),
      form.tick("keep_out", "Add the space to keep free for service"),
    ),
    form.fold(
      "Drawings",
      form.choice("sheet", "Paper", [["", "To suit"], ...["A4", "A3", "A2", "A1", "A0"].map((size) => [size, size])]),
      form.choice("projection", "Projection", [
        ["", "First angle"],
        ["third", "Third angle"],
      ]),
      form.choice("lang", "Language", [
        ["", "English"],
        ["es", "Español"],
        ["pt", "Português"],
      ]),
      form.choice("dxf_version", "DXF version", [
        ["", "R2018"],
        ["R2010", "R2010"],
      ]),
      form.choice("frame", "DXF frame", [
        ["", "In a layout"],
        ["model", "In model space"],
      ]),
      form.text("start_torque", "Start torque", { hint: "2.5 or 30 kNm" }),
      form.text("anchor", "Anchor", { hint: "such as M24" }),
      form.text("embedment", "Embedment", { unit: "mm" }),
      form.text("grout", "Grout", { unit: "mm" }),
    ),
    form.fold(
      "Title block",
      text("title", "Title", 120, true),
      text("project", "Project", 120, true),
      text("drawing_number", "Drawing number", 40),
      text("revision", "Revision", 8),
      text("drawn_by", "Drawn by", 40),
      text("date", "Date", 20),
    ),
  ];
  return { elements, sync: () => form.sync() };
}

export function sheets() {
  const [bar, paper] = [h("div.toolbar"), h("div.paper")];
  const element = h("div.sheets", {}, bar, h("p.wait", { role: "status" }, "Drawing the sheet…"), paper);
  const draw = latest({
    busy: element,
    load: ([address], signal) => ask(address, "blob", signal),
    done(blob, [, name]) {
      URL.revokeObjectURL(paper.querySelector("img")?.src);
      form.blame(null);
      fill(paper, h("img", { src: URL.createObjectURL(blob), alt: `${name} sheet` })); // as an image, it can run nothing
    },
    failed(error, retry) {
      form.blame(error);
      fill(paper, problem(error, retry));
    },
  });
  function show(unit) {
    const offered = Object.entries(SHEETS).filter(([kind]) => unit.files[`${kind}_svg`]);
    const kind = chosen(
      "sheet",
      offered.map(([name]) => name),
    );
    const zoom = chosen("zoom", ["1", "2", "3"]);
    paper.dataset.zoom = zoom;
    fill(
      bar,
      segments("sheet", offered, kind, (sheet) => state.set({ sheet }), "Sheet"),
      segments(
        "zoom",
        [
          ["1", "Fit"],
          ["2", "2×"],
          ["3", "3×"],
        ],
        zoom,
        (next) => state.set({ zoom: next }),
        "Zoom",
      ),
    );
    draw([fileRoute(`${kind}_svg`), SHEETS[kind]]);
  }
  paper.tabIndex = 0;
  return { element, show };
}

/** A link that fetches first, so that a refusal is shown on the page and not saved as a file. */
function download(selector, key, address, name, notice, ...content) {
  const save = async (event) => {
    event.preventDefault();
    if (link.ariaBusy === "true") return;
    link.ariaBusy = true;
    try {
      const href = URL.createObjectURL(await ask(address, "blob"));
      h("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      form.blame(null);
      fill(notice);
    } catch (error) {
      form.blame(error);
      fill(notice, problem(error));
    }
    link.ariaBusy = false;
  };
  const link = h(selector, { href: address, download: name, onclick: save, "data-key": key }, content);
  return link;
}

function zip(selector, unit, formats, notice, text) {
  const name = unit.files.pdf.replace(/pdf$/, "zip");
  return download(selector, formats, fileRoute("zip", { formats }), name, notice, text);
}

/** The downloads that most people come for. */
export function mainDownloads(unit, notice) {
  return [
    download("a.button.primary", "main-step", fileRoute("step"), unit.files.step, notice, "Download STEP"),
    zip("a.button", unit, "step,dxf,pdf", notice, "STEP + DXF + PDF"),
  ];
}

export function downloads(unit, notice) {
  const one = ([key, about]) => {
    const name = unit.files[key];
    const format = h("span.format", {}, name.split(".").pop().toUpperCase());
    return h(
      "li",
      {},
      download("a.file", key, fileRoute(key), name, notice, format, h("span", {}, about, source(name))),
    );
  };
  return [
    h(
      "ul.files",
      {},
      Object.entries(FILES)
        .filter(([key]) => unit.files[key])
        .map(one),
    ),
    zip("a.button", unit, ALL_FORMATS, notice, "Everything, as one zip"),
  ];
}
