// A machine shaft against a hollow shaft, or a hub against a shaft end.

import { fill, h } from "../dom.js";
import { declared, Form, groupsOf } from "../form.js";
import { currentUnit, unitPicker } from "../makers.js";
import { badge, empty, problem, source, table } from "../parts.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { capital, counted, spaced } from "../words.js";
import { zones } from "./zones.js";

const ORDER = ["failed", "marginal", "not-judged", "passed", "note", "not-published", "not-asked"];
const groupOf = (name) => declared.check.find((field) => field.name === name).group;

function verdict(result) {
  const count = (...statuses) => result.findings.filter((finding) => statuses.includes(finding.status)).length;
  const open = result.not_judged.length;
  if (!result.ok) return h("p.notice.error", { role: "status" }, `It fails ${counted(count("failed"), "rule")}.`);
  if (!count("passed", "marginal"))
    return h(
      "p.notice.plain",
      { role: "status" },
      "Nothing to judge yet. Give your part's size, with its class or as measured.",
    );
  const rest = [count("marginal") && `${count("marginal")} marginal`, open && `${open} not judged`].filter(Boolean);
  const text = rest.length ? `It passes the rules that were judged (${rest.join(", ")}).` : "It passes every rule.";
  return h(`p.notice${count("marginal") ? "" : ".good"}`, { role: "status" }, text);
}

function findings(result) {
  const row = (one) => [
    capital(spaced(one.rule)),
    badge(one.status),
    [one.text, one.fix && ` Fix: ${one.fix}.`, source(one.source)],
  ];
  const sorted = result.findings.toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  return table(["Rule", "Result", "Why"], sorted.map(row));
}

/** The groups of the shaft and of the hub are two ways. The fields of no group follow, and the rest are folded. */
function fieldsOf(form) {
  const groups = new Map(groupsOf(declared.check));
  const take = (title) => {
    const fields = groups.get(title);
    groups.delete(title);
    return fields.map((field, index) => form.field(field, { keep: title && !index, explained: true }));
  };
  const ways = [groupOf("shaft"), groupOf("hub")].map((title) => [title, ...take(title)]);
  return [[form.either("What to check", ...ways), take("")], [...groups].map((group) => form.fold(group))];
}

export function checkView() {
  const picker = unitPicker((type) => type.kind === "reducer");
  const form = new Form("c.");
  const [fields, folded] = fieldsOf(form);
  const sidebar = h(
    "form.card.sidebar",
    { "aria-label": "Your part", onsubmit: (event) => event.preventDefault() },
    h("div.fields", {}, picker.element, fields),
    folded,
  );
  const card = h("section.card.verdicts");

  function question() {
    const forHub = state.get("c.hub") !== null;
    const given = Object.entries(form.values()).filter(([name]) => groupOf(name) !== groupOf(forHub ? "shaft" : "hub"));
    return { ...currentUnit(), ...(forHub && { on: "output" }), ...Object.fromEntries(given) };
  }

  function done(result) {
    const needed = result.needed_shaft;
    const solid = !needed && state.get("c.hub") === null;
    if (solid && state.get("c.shaft") === null) return state.set({ "c.hub": "" });
    form.blame(
      solid ? { field: "shaft", message: `${result.unit} has no hollow shaft in this form. Check a hub.` } : null,
    );
    for (const one of declared.check) form.input(one.name).placeholder = needed?.[one.name] ?? one.default ?? "";
    const take = () =>
      state.set(Object.fromEntries(Object.entries(needed).map(([name, value]) => [`c.${name}`, value])));
    const actions = h(
      "div.actions",
      {},
      needed && h("button", { onclick: take, "data-key": "take" }, "Fill in the shaft that it needs"),
      state.link("a.button", { view: "unit" }, {}, "Model and files"),
    );
    const options = Object.entries(state.group("u.")).map(([name, value]) => `${spaced(name)} ${value}`);
    const title = h(
      "div",
      {},
      h("h1", {}, `${needed ? "Machine shaft in" : "Hub on"} ${result.unit}`),
      source(options.join(", ")),
    );
    fill(
      card,
      h("header", {}, title, actions),
      verdict(result),
      h(
        "div.fits",
        {},
        result.zones.map((fit) => zones(fit, !!needed)),
      ),
      findings(result),
    );
  }

  const check = latest({
    busy: card,
    load: (values, signal) => ask(route("check", values), "json", signal),
    done,
    failed(error, retry) {
      form.blame(error);
      fill(
        card,
        problem(error, retry),
        !retry && state.link("a", { view: "unit" }, {}, "See the unit and its options"),
      );
    },
  });

  function update() {
    picker.sync();
    form.sync();
    const named = state.get("unit")?.trim();
    check(named ? question() : null);
    if (named) return;
    const about =
      "Name a unit. Its hollow shaft is checked against your machine shaft, or its shaft end against your hub, by the maker's rule and ISO 286.";
    fill(card, empty("Will your shaft fit?", h("p", {}, about)));
  }

  return { element: h("div.page.two", {}, sidebar, h("div.results", {}, card)), update };
}
