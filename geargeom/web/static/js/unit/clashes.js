// A unit among the parts of a STEP file.

import { findings } from "../check/findings.js";
import { overlaps } from "../check/overlaps.js";
import { fill, h } from "../dom.js";
import { declared, Form, groupsOf } from "../form.js";
import { currentUnit } from "../makers.js";
import { empty, problem, source } from "../parts.js";
import { ask, latest, route } from "../server.js";
import { counted } from "../words.js";
import { withConfirmed } from "./confirmed.js";

const PREFIX = "k.";
const MOST_FINDINGS = 100;
const ABOUT =
  "Drop a STEP file of the frame, the guards or whatever else is near. It is searched for overlaps with the unit.";
const FRAME = "It starts as its own STEP file has it, is turned about X, Y, then Z, and is then moved.";

function verdict(result) {
  const doubts = result.findings.filter((one) => one.status === "marginal").length;
  const kind = !result.ok ? ".error" : doubts ? "" : ".good";
  const text = [result.verdict_line, doubts > 0 && ` See ${counted(doubts, "warning")} below.`];
  return h(`div.notice.verdict${kind}`, { role: "status" }, h("p", {}, text));
}

/** With all that is no error, as that says how the search was made. */
function someFindings({ findings: all }) {
  const errors = all.filter((one) => one.severity === "error");
  const shown = [...errors.slice(0, MOST_FINDINGS), ...all.filter((one) => one.severity !== "error")];
  const more = all.length - shown.length;
  return [findings(shown), more > 0 && h("p.notice", {}, `${counted(more, "more pair")} failed, and are not listed.`)];
}

/** `fold` is for the sidebar, and `element` for the unit's panel. */
export function clashes() {
  const [form, first] = [new Form(PREFIX), new Form(PREFIX)];
  const fields = declared.clash.map((field) => (field.upload ? { ...field, also: () => ({ tab: "clashes" }) } : field));
  const [[, general], [title, ofUnit], ofSurroundings] = groupsOf(fields);
  const fold = form.fold(["Surroundings", general]);
  const placing = h(
    "fieldset.placing",
    {},
    h("legend", {}, title),
    source(FRAME),
    h("div.fields", {}, form.fields(ofUnit)),
  );
  fold.classList.add("nested");
  fold.append(form.fold(ofSurroundings));
  const zone = h("div.fields.alone", {}, first.field(fields.find((field) => field.upload)));
  const invitation = empty("Does it clear its surroundings?", h("p", {}, ABOUT), zone);
  const stage = overlaps("clash-file", "Your parts near it", "clash");
  const [lead, list] = [h("div"), h("div.verdicts")];
  const answer = h("div.clashes", {}, h("p.wait", { role: "status" }, "Searching…"), lead, stage.element, list);
  let shown = null;

  const search = latest({
    busy: answer,
    load: ([address], signal) => ask(address, "json", signal),
    done(result, [, given]) {
      form.blame(null);
      fill(lead, verdict(result));
      fill(list, someFindings(result));
      stage.element.hidden = false;
      stage.show((shown = given));
    },
    failed(error, retry) {
      form.blame(error);
      fill(lead, problem(error, retry));
    },
  });

  function show() {
    const { speed, ...unit } = withConfirmed(currentUnit());
    const given = { ...unit, ...form.values() };
    invitation.hidden = !!given.surroundings;
    answer.hidden = placing.hidden = !given.surroundings;
    if (search(given.surroundings ? [route("clash", given), given] : null)) {
      shown = null;
      [lead, list].forEach((part) => fill(part));
      stage.element.hidden = true;
    }
    stage.show(shown);
  }
  const sync = () => [form, first].forEach((one) => one.sync());
  return { fold, element: h("div", {}, invitation, placing, answer), show, sync };
}
