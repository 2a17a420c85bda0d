// Small pieces that several views show.

import { fill, h, newId } from "./dom.js";
import * as state from "./state.js";
import { figure, spaced } from "./words.js";

export const GRADES = {
  confirmed: "You checked it against the maker's certified drawing.",
  printed: "The catalogue's text says what the letter is.",
  derived: "Forced by an identity that holds over all sizes.",
  inferred: "The best reading; another is possible.",
  assumed: "Not in the catalogue; a conservative rule gives it.",
};

export const badge = (status, text = spaced(status)) => h(`span.badge.${status}`, { title: GRADES[status] }, text);
export const source = (text) => text && h("span.source", {}, text);
export const empty = (title, ...more) => h("div.empty", {}, h("h2", {}, title), more);
export const bullets = (lines) =>
  h(
    "ul.bullets",
    {},
    lines.map((line) => h("li", {}, line)),
  );
export const titled = (title, lines) => lines.length > 0 && [h("h3", {}, title), bullets(lines)];

export function fact(label, value, unit) {
  const text = value == null ? "not known" : `${typeof value === "number" ? figure(value) : value} ${unit}`;
  return h("div", {}, h("dt", {}, label), h("dd", { class: value == null ? "source" : null }, text));
}

/** The rated torque; for a coupling, each of its limits under its own name. */
export function torqueFacts({ torques_nm: named, rated_torque_nm: rated }) {
  const torques = Object.keys(named).length ? Object.entries(named) : [["rated", rated]];
  return torques.map(([name, nm]) => fact(`${name[0].toUpperCase()}${name.slice(1)} torque`, nm, "N·m"));
}

export function problem(error, retry) {
  const again = retry && h("button", { type: "button", onclick: retry }, "Try again");
  return h("div.notice.error", { role: "alert" }, h("span", {}, error.message), again);
}

/** On a narrow screen the results lie below the form. This stays in sight meanwhile: it sums them up, and leads there. */
export function cue(results) {
  const element = h("button.cue", { type: "button", hidden: true, onclick: () => results.scrollIntoView() });
  const say = (text) => {
    element.hidden = !text;
    element.textContent = text ?? "";
  };
  return { element, say };
}

/** A plain table. A heading that starts with # is of a column of numbers. On a phone its rows wrap, if it `stacks`. */
export function table(headings, rows, stacks = headings.length > 2) {
  const kind = (index) => (headings[index].startsWith("#") ? "number" : null);
  const head = headings.map((text, i) => h("th", { scope: "col", class: kind(i) }, text.replace(/^#/, "")));
  const body = rows.map((row) =>
    h(
      "tr",
      {},
      row.map((cell, i) => h("td", { class: kind(i), "data-heading": headings[i].replace(/^#/, "") }, cell)),
    ),
  );
  return h("table", { class: stacks ? "stacks" : null }, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body));
}

/** Which of `names` the state's `key` holds; the first by default. */
export const chosen = (key, names) => (names.includes(state.get(key)) ? state.get(key) : names[0]);

/** Tabs that keep their choice under `key`, by way of `change`. `labels` is by name. The arrow keys move between them. */
export function tabs(key, labels, title, change = state.set) {
  const names = Object.keys(labels);
  const now = chosen(key, names);
  const pick = (name) => name !== now && change({ [key]: name === names[0] ? null : name });
  const move = (event) => {
    const step = { ArrowRight: 1, ArrowLeft: names.length - 1 }[event.key];
    if (!step) return;
    const next = (names.indexOf(now) + step) % names.length;
    event.currentTarget.children[next].focus();
    pick(names[next]);
  };
  const tab = (name) => {
    const attributes = { role: "tab", "aria-selected": name === now, tabindex: name === now ? 0 : -1 };
    return h("button", { ...attributes, "data-key": `${key}-${name}`, onclick: () => pick(name) }, labels[name]);
  };
  return h("div.tabs", { role: "tablist", "aria-label": title, onkeydown: move }, names.map(tab));
}

/** A row of radio buttons that look like one control. `labels` is a list of [value, text]. */
export function segments(key, labels, now, onpick, title) {
  const name = newId();
  const one = ([value, text]) => {
    const attributes = { type: "radio", name, value, checked: value === now, "data-key": `${key}-${value}` };
    return h("label", {}, h("input", { ...attributes, onchange: () => onpick(value) }), h("span", {}, text));
  };
  return h("div.segments", { role: "radiogroup", "aria-label": title }, labels.map(one));
}

export function copyButton(label, text) {
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text());
      fill(button, "Copied");
      setTimeout(() => fill(button, label), 1500);
    } catch {
      prompt("Copy this:", text()); // browsers keep the clipboard from plain HTTP on another machine
    }
  };
  const button = h("button", { type: "button", onclick: copy, "aria-live": "polite" }, label);
  return button;
}
