// A machine shaft against a hollow shaft, or a hub against a shaft end.

import { fill, h } from "../dom.js";
import { Form } from "../form.js";
import { currentUnit, unitPicker } from "../makers.js";
import { badge, empty, problem, source, table } from "../parts.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { capital, counted, sentence, spaced } from "../words.js";
import { zones } from "./zones.js";

const ORDER = ["failed", "marginal", "not-judged", "passed", "note", "not-published", "not-asked"];
const SHAFT = ["shaft", "shaft_length", "shoulder", "fillet", "keyway_length", "keyway_depth"];
const HUB = ["hub", "on", "hub_length", "hub_diameter", "hub_offset"];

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
  const row = ({ rule, status, message }) => {
    const [text, origin] = message.split(" Source: ");
    return [capital(spaced(rule)), badge(status), [sentence(text), source(origin)]];
  };
  const sorted = result.findings.toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  return table(["Rule", "Result", "Why"], sorted.map(row));
}

function fieldsOf(form) {
  const mm = (name, label) => form.text(name, label, { unit: "mm" });
  const key = form.text("key", "Key, width x height", { unit: "mm" });
  const shaft = [
    form.text("shaft", "Seat: class, limits or measured", { wide: true, keep: true }),
    mm("shaft_length", "Shaft length"),
    mm("shoulder", "Shoulder diameter"),
    mm("fillet", "Fillet radius"),
    mm("keyway_length", "Keyway length"),
    mm("keyway_depth", "Keyway depth"),
  ];
  const hub = [
    form.text("hub", "Hub bore: class, limits or measured", { wide: true, keep: true, hint: "such as 110H7" }),
    form.choice("on", "On which shaft", [
      ["", "Output"],
      ["input", "Input"],
    ]),
    mm("hub_length", "Hub length"),
    mm("hub_diameter", "Hub diameter"),
    mm("hub_offset", "Hub offset"),
  ];
  const strength = form.fold(
    "Strength",
    form.text("torque", "Torque", { unit: "N·m" }),
    form.text("start_torque", "Start torque", { unit: "× torque" }),
    form.text("material", "Shaft material", { hint: "C45" }),
    form.text("yield_strength", "Yield strength", { unit: "MPa" }),
    form.text("key_yield_strength", "Key yield strength", { unit: "MPa" }),
  );
  return [[form.either("What to check", ["Machine shaft", ...shaft], ["Hub", ...hub]), key], strength];
}

export function checkView() {
  const [picker, form] = [unitPicker((type) => type.kind === "reducer"), new Form("c.")];
  const [fields, strength] = fieldsOf(form);
  const sidebar = h(
    "form.card.sidebar",
    { "aria-label": "Your part", onsubmit: (event) => event.preventDefault() },
    h("div.fields", {}, picker.element, fields),
    strength,
  );
  const card = h("section.card.verdicts");

  function question() {
    const forHub = state.get("c.hub") !== null;
    const given = Object.entries(form.values()).filter(([name]) => !(forHub ? SHAFT : HUB).includes(name));
    return { ...currentUnit(), ...(forHub && { on: "output" }), ...Object.fromEntries(given) };
  }

  function done(result) {
    const needed = result.needed_shaft;
    const solid = !needed && state.get("c.hub") === null;
    if (solid && state.get("c.shaft") === null) return state.set({ "c.hub": "" });
    form.blame(
      solid ? { field: "shaft", message: `${result.unit} has no hollow shaft in this form. Check a hub.` } : null,
    );
    for (const name of [...SHAFT, "key"]) form.input(name).placeholder = needed?.[name] ?? "";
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
