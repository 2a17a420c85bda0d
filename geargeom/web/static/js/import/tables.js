// The tables as they were read, and the pages that they came from.

import { h } from "../dom.js";
import { empty, source } from "../parts.js";
import { counted, spaced } from "../words.js";

const UNITS = { nm: "N·m", kw: "kW", n: "N", rpm: "rpm", kg: "kg", l: "l" };
const isLetter = (name) => /^(\p{L}{1,3}\d{0,2}'?([-–@].*)?)$/u.test(name);
const ending = (name) => UNITS[name.match(/_([a-z]+)$/)?.[1]];

export const unitOf = (name, kind = "figure") =>
  (kind === "figure" && (ending(name) ?? (isLetter(name) && "mm"))) || "";

export function columnName(name) {
  if (!ending(name)) return isLetter(name) ? name : spaced(name);
  return spaced(
    name
      .replace(/_rpm$/, "_speed_rpm")
      .replace(/(?<!power)_kw$/, "_power_kw")
      .replace(/_[a-z]+$/, ""),
  );
}

const headed = (name) => (ending(name) ? `${columnName(name)}, ${ending(name)}` : columnName(name));

function read(table, index, fileOf) {
  const title = `${table.file}, page ${table.page}: ${table.kind}`;
  const column = ([heading, name]) =>
    h("div", {}, h("dt", {}, heading), h("dd", { class: name ? null : "source" }, name ? headed(name) : "not used"));
  const cell = (text) => h("td", { class: text === "?" ? "mark unusable" : null }, text);
  const rows = () =>
    h(
      "table.cells",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          table.names.map((name) => h("th", { scope: "col" }, headed(name))),
        ),
      ),
      h(
        "tbody",
        {},
        table.rows.map((row) => h("tr", {}, row.map(cell))),
      ),
    );
  const scroller = h("div.scroller.tall", {
    tabindex: 0,
    role: "region",
    "aria-label": `Table ${index + 1}, ${title}`,
  });
  return h(
    "details",
    { open: index === 0, ontoggle: () => scroller.hasChildNodes() || scroller.append(rows()) },
    h("summary", {}, title, h("span.count", {}, counted(table.rows.length, "row"))),
    table.header && h("img", { src: fileOf(table.header), alt: "The header on the page", loading: "lazy" }),
    h("dl.facts.headings", {}, table.columns.map(column)),
    scroller,
  );
}

export function tables(result, form, fileOf) {
  const how =
    "Each heading stands over what it was read as. To correct one, name it under “Columns” in the further inputs," +
    " and import again. Lengths are in mm, and ? is not used.";
  const page = ({ id, file, page: number }) =>
    form.field({ name: `remove.${id}`, label: `Remove ${file}, page ${number}`, switch: true });
  return [
    result.tables.length ? h("p.how", {}, source(how)) : empty("No table was read"),
    result.tables.map((table, index) => read(table, index, fileOf)),
    h(
      "details",
      { open: !result.tables.length },
      h("summary", {}, "Pages of this maker", h("span.count", {}, result.pages.length)),
      result.pages.map(page),
    ),
  ];
}
