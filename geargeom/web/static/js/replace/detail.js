// One substitute in full: its site work, drawings, model, checks and files.

import { fill, h } from "../dom.js";
import { declared } from "../form.js";
import { makerName } from "../makers.js";
import { fileList, sheets } from "../paper.js";
import { chosen, source, tabs, titled } from "../parts.js";
import { download } from "../saving.js";
import { toCandidate } from "../select/candidates.js";
import { calculation, cautions, checks } from "../select/working.js";
import { route } from "../server.js";
import * as state from "../state.js";
import { viewer } from "../viewer.js";
import { leftOut, siteWork } from "./substitutes.js";

const TABS = { sheets: "Overlay", model: "3D model", checks: "Checks", files: "Downloads", left: "Left out" };
const MAIN_FORMATS = "step,dxf,pdf";

/** The changes that make the duty which was given here that of the Unit view, so that its sheets have these loads. */
function asDuty(typed, c, old) {
  const fields = declared.select.filter(({ upload }) => !upload);
  const narrowing = fields.find(({ name }) => name === "catalog").group;
  const isOwn = ({ name, group }) => group !== narrowing && state.get(`r.${name}`) && typed[name];
  const own = Object.fromEntries(fields.filter(isOwn).map(({ name }) => [name, typed[name]]));
  const { ratio, speed, ...duty } = own;
  const unit = { ratio: c.ratio, speed: old.speed_rpm, catalog: c.catalog, type: c.type, ...c.options };
  const cleared = Object.fromEntries(fields.map(({ name }) => [name, null]));
  return { ...cleared, ...(Object.keys(duty).length > 0 && { ...duty, ...unit }) };
}

/** `asked()` gives the arguments that name the open substitute to the route of files. */
export function detail(form, asked) {
  const fileRoute = (file, more) => route("replace-file", { ...asked(), file, ...more });
  const drawings = sheets("plan", fileRoute, { blame: (error) => error && form.blame(error) });
  const stage = viewer("replaceEye", "iso", "replace-file");
  const [head, notice, notes] = [h("div"), h("div"), h("div")];
  const panel = h("div.panel", { role: "tabpanel" });
  const element = h("section.card.substitute", {}, head, panel, notes);
  const link = (selector, key, name, content, more) =>
    download(selector, { address: () => fileRoute(key, more), name, notice, form }, content);
  const zip = (selector, c, formats, text) =>
    link(selector, "zip", c.files.pdf.replace(/pdf$/, "zip"), text, { formats });

  function header(c, old) {
    const toUnit = () => ({ ...toCandidate(c), "u.speed": old.speed_rpm, ...asDuty(form.values(), c, old) });
    return h(
      "header",
      {},
      h(
        "div",
        {},
        h("h2", {}, `${c.unit} in place of ${old.unit}`),
        source(`${makerName(c.catalog)}, ${c.description}`),
        source(c.designation),
      ),
      h(
        "div.actions",
        {},
        zip("a.button.primary", c, MAIN_FORMATS, "STEP + DXF + PDF"),
        link("a.button", "overlay_dxf", c.files.overlay_dxf, "Overlay DXF"),
        c.plate && link("a.button", "adapter_dxf", c.files.adapter_dxf, "Plate DXF"),
        state.link("a.button", toUnit, {}, "Open the unit"),
      ),
    );
  }

  function files(c) {
    const formats = declared.file.find((field) => field.name === "formats").choices.map(([name]) => name);
    return [fileList(c, link), zip("a.button", c, formats.join(","), "Everything, as one zip")];
  }

  function show(c, answer) {
    fill(head, header(c, answer.old), cautions(c), siteWork(c, answer.old), tabs("about", TABS, "Substitute"));
    fill(notes, titled("Notes", answer.notes));
    const tab = chosen("about", Object.keys(TABS));
    head.firstChild.after(notice);
    const kept = { sheets: drawings.element, model: stage.element }[tab];
    const made = {
      checks: () => [checks(c), calculation(c)],
      files: () => files(c),
      left: () => leftOut(answer.rejected),
    };
    if (!kept) fill(panel, made[tab]());
    else if (panel.firstChild !== kept) fill(panel, kept);
    if (tab === "sheets") drawings.show(c.file_titles, { adapter: `${c.plate} plate` });
    if (tab === "model") stage.show([{ unit: asked() }]);
  }

  return { element, show, clear: () => fill(notice) };
}
