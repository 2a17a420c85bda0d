// From a duty to candidates.

import { fill, h } from "../dom.js";
import { bullets, cue, empty, problem } from "../parts.js";
import { latest } from "../server.js";
import * as state from "../state.js";
import { confirmedAmong } from "../unit/confirmed.js";
import { counted } from "../words.js";
import { candidateTable, compared, idOf, MOST_COMPARED } from "./candidates.js";
import { dropped } from "./dropped.js";
import { dutyForm, selectionRoute } from "./duty.js";
import { verdict } from "./verdict.js";
import { noAnswer, working } from "./working.js";

const EXAMPLES = [
  [
    "Belt conveyor",
    "62 kW, a belt at 1.4 m/s",
    {
      power: 62,
      speed: 1480,
      belt_speed: 1.4,
      drum_diameter: 800,
      machine: "belt conveyor, bulk",
      hours: 16,
      starts: 8,
      ambient: 35,
    },
  ],
  [
    "Agitator",
    "3 kW at 48 rpm, all day",
    { power: 3, speed: 1450, output_speed: 48, machine: "agitator", hours: 24, starts: 1 },
  ],
  [
    "Motor coupling",
    "55 kW, Ø65 to Ø48",
    { power: 55, speed: 1500, shaft_diameter: 65, second_shaft: 48, service_factor: 1.56 },
  ],
];

function welcome() {
  const typed = dutyForm().element.querySelectorAll(".field [name]:not([type=file])");
  const blank = Object.fromEntries([...typed].map(({ name }) => [name, null]));
  const example = ([title, about, duty]) =>
    state.link("a.example", { ...blank, ...duty }, {}, h("b", {}, title), about);
  return empty(
    "Give a duty, and every maker answers",
    h(
      "p",
      {},
      "Each size is worked out by its maker's own method, as you type. Other units work too: 75hp, 2,6CV, 2500daNm.",
    ),
    h("div.examples", {}, EXAMPLES.map(example)),
  );
}

export function selectView() {
  const { form, element: sidebar } = dutyForm();
  const status = h("h2", { role: "status" });
  const action = h("div");
  const scroller = h("div.scroller");
  const detail = h("section.card.working");
  const message = h("section.card");
  const list = h("section.card.list", {}, h("header", {}, status, action), scroller);
  const lead = h("div.lead");
  const notice = h("div");
  const results = h("div.results", {}, lead, message, list, detail);
  const below = cue(results);
  sidebar.append(below.element);
  let selection = null;

  function say(...content) {
    selection = null;
    fill(message, content);
    render();
  }

  function render() {
    const candidates = selection?.candidates ?? [];
    message.hidden = !!selection;
    list.hidden = !candidates.length;
    detail.hidden = !selection;
    const open = candidates.find((c) => idOf(c) === state.get("open")) ?? candidates[0];
    fill(lead, open && [verdict(open), confirmedAmong(candidates, open)], selection && dropped(selection));
    below.say(
      selection &&
        (open ? `${open.unit}: ${open.verdict}, of ${counted(candidates.length, "candidate")}` : "No candidate"),
    );
    if (!selection) return;
    if (!open) return fill(detail, noAnswer(selection));
    const ticked = compared(candidates).length;
    const makers = new Set(candidates.map((c) => c.catalog)).size;
    status.textContent = `${counted(candidates.length, "candidate")} from ${counted(makers, "maker")}`;
    const compare = state.link("a.button.primary", { view: "compare" }, {}, `Compare ${ticked} to scale`);
    fill(action, ticked > 1 ? compare : h("span.source", {}, `Tick up to ${MOST_COMPARED} to overlay them`));
    fill(scroller, candidateTable(candidates, open));
    fill(detail, working(selection, open, notice));
  }

  const select = latest({
    busy: results,
    done(answer) {
      selection = answer;
      form.remark(answer.readings);
      render();
    },
    failed(error, retry) {
      const atField = form.blame(error);
      const wrong = error.all.filter((one) => !one.missing).length;
      const title = ["The duty is not complete yet", "One field needs a look"][wrong] ?? `${wrong} fields need a look`;
      if (atField || error.missing) return say(empty(title, bullets(error.all.map((one) => one.message))));
      say(problem(error, retry));
      below.say("See why there is no answer");
    },
  });

  function update() {
    form.sync();
    const address = selectionRoute();
    const fresh = select(address);
    if (fresh) fill(notice);
    if (address === null) {
      form.blame(null);
      say(welcome());
    } else if (!fresh || !selection) render();
  }

  return { element: h("div.page.two", {}, h("h1.unseen", {}, "Select a unit"), sidebar, results), update };
}
