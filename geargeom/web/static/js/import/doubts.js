// Each doubt beside its crop of the page, with the ways to settle it.

import { h } from "../dom.js";
import { badge, empty, source } from "../parts.js";
import * as state from "../state.js";
import { capital, counted, exact } from "../words.js";
import { EDITS, REOPEN } from "./edits.js";
import { columnName, unitOf } from "./tables.js";

const UNUSABLE = "?";
const MOST_SHOWN = 200;
const LABELS = { figure: "Right figure", range: "Right range", name: "Right name", letter: "Letter" };
const BADGES = { open: ["warning", "open"], unusable: ["unusable", "left unusable"], settled: ["passed", "settled"] };

function title(doubt) {
  if (doubt.kind === "letter") return `The letter ${doubt.printed}`;
  if (doubt.rows > 1) return `${capital(columnName(doubt.column))} of ${counted(doubt.rows, "row")}`;
  const row = [doubt.column !== "size" && doubt.size, doubt.column !== "ratio" && doubt.ratio && `i ${doubt.ratio}`];
  return [row.filter(Boolean).join(", "), columnName(doubt.column)].filter(Boolean).join(": ");
}

function evidence(doubt, fileOf) {
  const alt = "The place on the page, ringed";
  const ring = doubt.crop && !doubt.printed && ". The ring marks the row.";
  const line = Object.entries(doubt.line);
  const cell = ([heading, text]) => h("div", {}, h("dt", {}, heading), h("dd", {}, text));
  return h(
    "figure",
    {},
    doubt.crop && h("img", { src: fileOf(doubt.crop), alt, loading: "lazy" }),
    line.length > 0 && h("dl.facts", {}, line.map(cell)),
    h("figcaption.source", {}, `${doubt.file}, page ${doubt.page}`, ring),
  );
}

function ways(doubt, form) {
  if (doubt.kind === "column")
    return source("If the table has it, name it under “Columns” in the further inputs, and import again.");
  const name = `answer.${doubt.id}`;
  const button = (text, value) => {
    const onclick = () => state.set({ [EDITS + name]: state.get(EDITS + name) === value ? null : value });
    return h("button", { type: "button", onclick, "data-edit": EDITS + name, value }, text);
  };
  const unit = unitOf(doubt.column, doubt.kind);
  const field = { name, label: LABELS[doubt.kind], unit: doubt.scale === 1 ? unit : "", metavar: "", longest: 40 };
  return [
    form.field(field),
    h(
      "div.actions",
      {},
      doubt.proposals.map((text) => button(`Accept ${text}`, text)),
      doubt.state === "open" && doubt.kind !== "letter" && button("Leave unusable", UNUSABLE),
      doubt.state === "settled" && button("Reopen", REOPEN),
    ),
    doubt.scale !== 1 && source(`Type it in the page's unit: 1 is stored as ${exact(doubt.scale)} ${unit}.`),
    doubt.kind === "letter" &&
      doubt.state === "open" &&
      source("Its figures are stored. Check the letter before you give it a role."),
  ];
}

function card(doubt, form, fileOf) {
  const isSettled = doubt.state === "settled";
  const read = doubt.printed && doubt.kind !== "letter" && `Read as “${doubt.printed}”. `;
  const said = isSettled ? ["You gave ", h("b", {}, doubt.answer), "."] : doubt.reason;
  return h(
    "li.doubt",
    {},
    evidence(doubt, fileOf),
    h(
      "div",
      { role: "group", "aria-label": title(doubt) },
      h("h2", {}, title(doubt), " ", badge(...BADGES[doubt.state])),
      h("p", {}, read, said),
      isSettled && doubt.reason && h("p.notice", {}, `It is disputed, so a selection that rests on it is conditional. ${doubt.reason}`),
      ways(doubt, form),
    ),
  );
}

export function doubts(result, form, fileOf) {
  if (!result.doubts.length) {
    const text = "A clearly read but wrong digit can still pass, so look through the tables.";
    return result.tables.length ? empty("No cell is in doubt", h("p", {}, text)) : empty("No table was read");
  }
  return Object.entries(BADGES).map(([name, [, text]]) => {
    const all = result.doubts.filter((one) => one.state === name);
    const cards = all.slice(0, MOST_SHOWN).map((doubt) => card(doubt, form, fileOf));
    const more =
      all.length > MOST_SHOWN && h("p.notice", {}, `${all.length - MOST_SHOWN} more are ${text}, and follow these.`);
    return [cards.length > 0 && h("ul.doubts", {}, cards), more];
  });
}

/** Show which of the buttons within `element` stand for what the address holds. */
export function markChosen(element) {
  for (const button of element.querySelectorAll("[data-edit]"))
    button.ariaPressed = state.get(button.dataset.edit) === button.value;
}
