// A machine shaft against a hollow shaft, or a hub against a shaft end.

import { fill, h } from "../dom.js";
import { declared, Form, groupsOf } from "../form.js";
import { currentUnit, unitPicker } from "../makers.js";
import { cue, empty, problem, source } from "../parts.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { confirmedField, confirmedNotice, coverage, withConfirmed } from "../unit/confirmed.js";
import { optionControls, ratioControl, unitField } from "../unit/options.js";
import { counted } from "../words.js";
import { findings } from "./findings.js";
import { modelledShaft } from "./modelled.js";
import { zones } from "./zones.js";

const groupOf = (name) => declared.check.find((field) => field.name === name).group;

const forHub = () => state.get("c.hub") !== null;
const outputOf = (unit) => unit.options.find((one) => one.name === "output");

/** A seat that is modelled off its nominal size counts as measured, and has no zone of the user's to draw. */
function isFitJudged({ zones: fits, findings: all }) {
  const statuses = all.filter((one) => one.rule === "seat-fit").map((one) => one.status);
  const isMeasured = all.some((one) => one.rule === "shaft-model") && statuses.length > 0;
  if (isMeasured && statuses.every((status) => ["passed", "marginal"].includes(status))) return true;
  return fits.length > 0 && fits.every((fit) => fit.given);
}

/** As [kind of notice, text]. Nothing passes before the fit itself is judged. */
function verdict(result) {
  const count = (...statuses) => result.findings.filter((finding) => statuses.includes(finding.status)).length;
  const open = result.not_judged.length;
  if (!result.ok) return ["error", `It fails ${counted(count("failed"), "rule")}.`];
  if (!isFitJudged(result)) {
    const size = result.needed_shaft ? "“Seat”" : "“Hub bore”";
    return ["plain", `The fit is not judged yet. Give ${size}, with its class or as measured.`];
  }
  const rest = [count("marginal") && `${count("marginal")} marginal`, open && `${open} not judged`].filter(Boolean);
  const text = rest.length ? `It passes the rules that were judged (${rest.join(", ")}).` : "It passes every rule.";
  return [count("marginal") ? "marginal" : "good", text];
}

/** The groups of the shaft and of the hub are two ways. The fields of no group follow, and the rest are folded. */
function fieldsOf(form, modelled) {
  const groups = new Map(groupsOf(modelled.arranged(declared.check)));
  const take = (title) => {
    const fields = groups.get(title);
    groups.delete(title);
    return fields.map((field, index) => form.field(field, { keep: title && !index, explained: true }));
  };
  const ways = [groupOf("shaft"), groupOf("hub")].map((title) => [title, ...take(title)]);
  const shared = [...groups.values()].flat().map((field) => field.name);
  return [[form.either("What to check", ways, shared), take("")], [...groups].map((group) => form.fold(group))];
}

/** The part that the user typed is tried on the next unit too. One that was filled in from a unit is not. */
function ownPart() {
  const typed = Object.entries(state.group("c.")).filter(([, value]) => value);
  const kept = state.get("c.filled") || !typed.length ? [] : Object.entries(state.group("c."));
  return Object.fromEntries(kept.map(([name, value]) => [`c.${name}`, value]));
}

/** The ways on, if the part does not go with the unit's output. A change of form holds for its files too. */
function otherOutput(unit) {
  const [has, wanted, other] = forHub() ? ["hollow", "solid", "shaft"] : ["solid", "hollow", "hub"];
  const asked = outputOf(unit).choices[wanted];
  const { ratio, speed } = state.group("u.");
  const toForm = () => state.regroup("u.", { ratio, speed, ...asked });
  const toPart = () => state.regroup("c.", { [other]: "" });
  return empty(
    `${unit.unit} has a ${has} output in this form`,
    h("p", {}, forHub() ? "A hub goes on a solid shaft end." : "A machine shaft goes into a hollow shaft."),
    h(
      "div.actions",
      {},
      asked && state.link("a.button.primary", toForm, {}, `Use its ${wanted} form`),
      state.link("a.button", toPart, {}, forHub() ? "Check a machine shaft" : "Check a hub"),
    ),
  );
}

export function checkView() {
  const picker = unitPicker((type) => type.kind === "reducer", ownPart);
  const form = new Form("c.");
  const unitForm = new Form("u.");
  const modelled = modelledShaft(form);
  const confirmed = confirmedField();
  const [fields, folded] = fieldsOf(form, modelled);
  const options = h("div.contents");
  const speed = unitForm.field(unitField("speed"));
  const card = h("section.card.verdicts");
  const results = h("div.results", {}, card);
  const below = cue(results);
  const sidebar = h(
    "form.card.sidebar",
    { "aria-label": "Your part", onsubmit: (event) => event.preventDefault() },
    h("div.fields", {}, picker.element, fields),
    folded,
    h("details", {}, h("summary", {}, "The unit's form"), h("div.fields", {}, speed, options)),
    unitForm.fold([confirmed.group, [confirmed]]),
    below.element,
  );
  let described = {};

  function question() {
    const given = Object.entries(form.values()).filter(
      ([name]) => groupOf(name) !== groupOf(forHub() ? "shaft" : "hub"),
    );
    const part = { ...(forHub() && { on: "output" }), ...Object.fromEntries(given) };
    return { asked: currentUnit(), part, ticket: state.get("confirmed") };
  }

  /** Left to itself, the check would take whichever output suits the part. It is told the one that the files have. */
  async function load({ asked, part }, signal) {
    const covered = await coverage(asked, signal);
    const named = withConfirmed(asked);
    const address = route("unit", named);
    const unit = described.address === address ? described.unit : await ask(address, "json", signal);
    signal.throwIfAborted();
    if (described.address !== address) fill(options, ratioControl(unit), optionControls(unit));
    Object.assign(described, { address, unit });
    const output = outputOf(unit)?.value;
    const unsuited = part.on ? part.on === "output" && output === "hollow" : output === "solid";
    const result = unsuited ? null : await ask(route("check", { ...named, output, ...part }), "json", signal);
    return { unit, result, covered, named: { ...named, output } };
  }

  function done({ unit, result, covered, named }, { part }) {
    [form, unitForm].forEach((one) => one.blame(null));
    if (!result && !Object.keys(state.group("c.")).length) return state.set({ "c.hub": "" });
    if (!result) {
      below.say(`${unit.unit} has another output`);
      return fill(card, otherOutput(unit));
    }
    const needed = result.needed_shaft;
    for (const one of declared.check) form.input(one.name).placeholder = needed?.[one.name] ?? one.default ?? "";
    const take = () => state.set(state.regroup("c.", { ...state.group("c."), ...needed, filled: "yes" }));
    const actions = h(
      "div.actions",
      {},
      needed &&
        !part.shaft_step &&
        h("button", { onclick: take, "data-key": "take" }, "Fill in the shaft that it needs"),
      state.link("a.button", { view: "unit" }, {}, "Model and files"),
    );
    const title = h("h1", {}, `${needed ? "Machine shaft in" : "Hub on"} ${result.unit}`);
    const [kind, text] = verdict(result);
    const fits = h(
      "div.fits",
      {},
      result.zones.map((fit) => zones(fit, !!needed)),
    );
    below.say(text);
    fill(
      card,
      h(`p.notice.${kind}`, { role: "status" }, text),
      confirmedNotice(covered),
      h("header", {}, h("div", {}, title, source(unit.designation)), actions),
      modelled.picture(part.shaft_step && { ...named, shaft_step: part.shaft_step }),
      part.shaft_step ? [findings(result.findings), fits] : [fits, findings(result.findings)],
    );
  }

  const check = latest({
    busy: results,
    load,
    done,
    failed(error, retry) {
      const atField = [form, unitForm].map((one) => one.blame(error)).includes(true);
      const away = !retry && !atField && state.link("a", { view: "unit" }, {}, "See the unit and its options");
      below.say(atField ? null : "See why it cannot be checked");
      fill(card, problem(error, retry), away);
    },
  });

  function update() {
    [picker, form, unitForm, modelled].forEach((part) => part.sync());
    const named = state.get("unit")?.trim();
    if (named !== described.named) {
      described = { named };
      fill(options);
    }
    if (check(named ? question() : null)) modelled.picture(null);
    if (named) return;
    below.say(null);
    const about =
      "Name a unit. Its hollow shaft is checked against your machine shaft, or its shaft end against your hub, by the maker's rule and ISO 286. Type your shaft's sizes, or drop its STEP file.";
    fill(card, empty("Will your shaft fit?", h("p", {}, about)));
  }

  return { element: h("div.page.two", {}, sidebar, results), update };
}
