// Browsing the catalogues: units, tables and errata.

import { fill, h, newId } from "../dom.js";
import { Form } from "../form.js";
import { makers, toUnit, unitName } from "../makers.js";
import { badge, chosen, empty, problem, segments, source, tabs } from "../parts.js";
import { latest, route } from "../server.js";
import * as state from "../state.js";
import { capital, counted, folded } from "../words.js";
import { cells, errataList, STATUSES } from "./tables.js";

const errataOf = (maker) => Object.values(maker.errata).reduce((sum, count) => sum + count);
const FRESH = { table: null, find: null, status: null, rows: null };

function makerLink(maker, now) {
  const sizes = maker.types.reduce((sum, type) => sum + type.sizes.length, 0);
  const attributes = { "aria-current": maker === now ? "true" : null, "data-key": maker.id };
  const about = `${counted(maker.types.length, "type")}, ${counted(sizes, "size")}`;
  return state.link("a", { maker: maker.id, ...FRESH }, attributes, h("b", {}, maker.maker), source(about));
}

function units(maker) {
  const words = folded(state.get("find") ?? "").split(/\s+/);
  const series = (type) => {
    const sizes = type.sizes.filter((size) =>
      words.every((word) => folded(`${size.unit} ${type.description}`).includes(word)),
    );
    const chip = (size) => {
      const changes = { view: "unit", ...toUnit(unitName(maker.id, size.unit), { ratio: size.lowest_ratio }) };
      const text = `${size.size}${size.discontinued ? " (discontinued)" : ""}`;
      return state.link("a.chip", changes, { "aria-label": `${text}: ${size.unit}` }, text);
    };
    return (
      sizes.length > 0 &&
      h(
        "div.series",
        {},
        h("div", {}, h("b", {}, type.id), source(capital(type.description))),
        h("div.chips", {}, sizes.map(chip)),
      )
    );
  };
  const found = maker.types.map(series).filter(Boolean);
  return found.length ? found : h("p.source", {}, "No unit matches.");
}

function tablePicker(names, now) {
  const options = names.map((name) => h("option", { selected: name === now }, name));
  const select = h(
    "select",
    { id: newId(), "data-key": "table", onchange: () => state.go({ ...FRESH, table: select.value }) },
    options,
  );
  return h("div.field", {}, h("label", { for: select.id }, "Table"), h("div.box", {}, select));
}

function statusPicker(maker) {
  const counts = Object.entries(maker.errata).map(([status, count]) => [status, `${capital(status)} ${count}`]);
  return segments(
    "status",
    [["", "All"], ...counts],
    state.get("status") ?? "",
    (status) => state.set({ status: status || null }),
    "Status",
  );
}

export function catalogueView() {
  const form = new Form();
  const [list, head, pickers, key, body] = [
    h("nav.card.sidebar.makers", { "aria-label": "Makers" }),
    h("div"),
    h("div.contents"),
    h("div"),
    h("div.panel", { role: "tabpanel" }),
  ];
  const toolbar = h(
    "div.toolbar",
    {},
    pickers,
    form.field({ name: "find", label: "Filter", default: "words or numbers" }),
  );
  let contents = null;
  let draw = null;

  const read = latest({
    busy: body,
    done: (answer) => fill(body, draw((contents = answer))),
    failed: (error, retry) => fill(body, problem(error, retry)),
  });

  function update() {
    form.sync();
    const maker =
      makers.find((one) => one.id === state.get("maker")) ??
      makers.find((one) => one.types[0].kind === "reducer") ??
      makers[0];
    const labels = { units: "Units", tables: "Tables", errata: ["Errata", h("span.count", {}, errataOf(maker))] };
    const part = chosen("part", Object.keys(labels));
    const names = maker.tables.filter((name) => name !== "errata");
    const name = { tables: chosen("table", names), errata: errataOf(maker) ? "errata" : null }[part];
    fill(
      list,
      makers.map((one) => makerLink(one, maker)),
    );
    fill(
      head,
      h("header", {}, h("div", {}, h("h1", {}, maker.maker), source(`From the ${maker.source}`))),
      tabs("part", labels, "Catalogue", (changes) => state.go({ ...FRESH, table: state.get("table"), ...changes })),
    );
    fill(pickers, part === "tables" && tablePicker(names, name), part === "errata" && statusPicker(maker));
    fill(
      key,
      part !== "units" &&
        h(
          "ul.keys",
          {},
          Object.entries(STATUSES).map(([status, meaning]) => h("li", {}, badge(status), meaning)),
        ),
    );
    draw = part === "errata" ? errataList : (table) => cells(table, maker);
    if (read(name ? route("table", { catalog: maker.id, table: name }) : null)) {
      contents = null;
      fill(body);
    }
    if (part === "units") fill(body, units(maker));
    else if (!name) fill(body, empty("This catalogue has no errata"));
    else if (contents) fill(body, draw(contents));
  }

  return {
    element: h(
      "div.page.two.narrow",
      {},
      list,
      h("div.results", {}, h("section.card.catalogue", {}, head, toolbar, key, body)),
    ),
    update,
  };
}
