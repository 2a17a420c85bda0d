// What the user gives for a drive list. The state holds each of the routes' arguments after `p.`.

import { fill, h } from "../dom.js";
import { declared, Form, groupsOf } from "../form.js";
import { segments } from "../parts.js";
import { dutyFields, suggestMachines } from "../select/duty.js";
import * as state from "../state.js";
import { confirmedField } from "../unit/confirmed.js";
import { sharingTitleBlock, titleBlock } from "../unit/title-block.js";

export const PREFIX = "p.";
const LET_GO = "correctionsLetGo";
const SCOPES = [
  ["", "Reducers only"],
  ["yes", "Whole drives"],
];
const UNGROUPED = ["file", "worksheet", "column", "drives", "share", "confirmed"];
const fieldOf = (name) => declared.plant.find((field) => field.name === name);

export const isWhole = () => !!state.get(`${PREFIX}drives`);

/** What a column can be read as just now. */
export const readings = () => declared.plant_columns.filter((one) => isWhole() || !one.whole);

/** The user's word on columns, as {field, unit} by the name that each is called. An empty field leaves it unread. */
export function corrections() {
  const lines = state.get(`${PREFIX}column`)?.split("\n") ?? [];
  const parsed = lines.map((line) => line.match(/^(.+)=([^=(]*?)(?: \((.*)\))?$/)).filter(Boolean);
  return new Map(parsed.map(([, called, field, unit = ""]) => [called, { field, unit }]));
}

const asLines = (entries) => entries.map(([called, { field, unit }]) => `${called}=${field}${unit && ` (${unit})`}`);

/** With no `reading`, the correction is undone. */
export function correct(called, reading) {
  const all = corrections();
  if (reading) all.set(called, reading);
  else all.delete(called);
  state.set({ [`${PREFIX}column`]: asLines([...all]).join("\n") || null });
}

/** The headings whose corrections were let go, as this list lacks them. */
export const lostCorrections = () => state.get(LET_GO)?.split("\n") ?? [];

export function letGo(absent) {
  const kept = [...corrections()].filter(([called]) => !absent.includes(called));
  if (kept.length === corrections().size) return;
  const lost = new Set([...lostCorrections(), ...absent]);
  state.set({ [`${PREFIX}column`]: asLines(kept).join("\n") || null, [LET_GO]: [...lost].join("\n") });
}

/** Those that only a whole drive has wait while the list is of reducers. */
export const activeCorrections = () =>
  new Map(
    [...corrections()].filter(
      ([, { field }]) => isWhole() || !declared.plant_columns.find((one) => one.name === field)?.whole,
    ),
  );

/** The list in the state, as the routes take it. */
export function plantArguments() {
  const given = Object.fromEntries(Object.entries(state.group(PREFIX)).filter(([, value]) => value.trim()));
  const own = { ...titleBlock(), confirmed: state.get("confirmed") };
  return { ...given, ...own, column: asLines([...activeCorrections()]), share: isWhole() ? given.share : null };
}

export function plantForm() {
  const form = new Form(PREFIX);
  const list = form.upload(fieldOf("file"), false, () => ({ [`${PREFIX}worksheet`]: null, [LET_GO]: null }));
  const worksheet = form.field({ ...fieldOf("worksheet"), choices: [["", ""]] }, { wide: true });
  const scope = segments("scope", SCOPES, "", (value) => state.set({ [`${PREFIX}drives`]: value || null }), "Make");
  const share = form.field(
    { ...fieldOf("share"), label: "Share reducers up to an oversize of" },
    { wide: true, explained: true },
  );
  const isOfDuty = ({ name }) => declared.select.some((field) => field.name === name);
  const rest = dutyFields(declared.plant.filter(({ name }) => !UNGROUPED.includes(name))).map(sharingTitleBlock());
  const nested = (title, hint, fields, ...more) =>
    h(
      "details.nested",
      {},
      h("summary", {}, title, h("span.count")),
      h("p.source", {}, hint),
      more,
      groupsOf(fields).map((group) => form.fold(group, false)),
    );
  const parents = [
    nested(
      "Defaults for the whole list",
      "Each counts where a row does not give it.",
      rest.filter(isOfDuty),
      h("div.fields", {}, share),
    ),
    nested(
      "Files and sheets",
      "For every tag of the list.",
      rest.filter((field) => !isOfDuty(field)),
      h("div.fields", {}, form.field(confirmedField(), { explained: true })),
    ),
  ];
  suggestMachines(form.input("machine"));
  let titles = [];

  /** The worksheets to choose from. With one or none there is no choice. */
  function offer(worksheets) {
    titles = worksheets;
    const option = (title) => h("option", { value: title }, title);
    fill(form.input("worksheet"), h("option", { value: "" }, "Each that holds a list"), titles.map(option));
    sync();
  }

  function sync() {
    form.sync();
    worksheet.hidden = titles.length < 2 && !state.get(`${PREFIX}worksheet`);
    share.hidden = !isWhole();
    scope.querySelectorAll("input")[Number(isWhole())].checked = true;
    for (const parent of parents) {
      const used = [...parent.querySelectorAll("[name]")].filter((input) => plantArguments()[input.name]);
      parent.querySelector(".count").textContent = used.length || "";
    }
  }

  /** A fault of the list or of a correction stands among the results, where there is room for it. */
  const blame = (error) => form.blame({ all: (error?.all ?? []).filter((one) => one.field !== "file") });

  const elements = [h("div.fields", {}, list, worksheet, h("div.wide", {}, scope)), parents];
  return { elements, offer, sync, blame };
}
