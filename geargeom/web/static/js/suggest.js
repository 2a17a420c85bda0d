// A list of suggestions under a text field, for pointer and keyboard.

import { fill, h, newId } from "./dom.js";
import { folded } from "./words.js";

const wordsOf = (text) => folded(text).match(/[\p{L}]+|\d+/gu) ?? [];

/**
 * `entries()` gives {value, note} in the order to offer them. Each typed word must start a word of the value.
 * The field's `change` event has the entry that was taken as its `detail`.
 */
export function suggest(input, entries) {
  const list = h("ul.suggestions", { id: newId(), role: "listbox", hidden: true, tabindex: -1 });
  const attributes = {
    role: "combobox",
    "aria-autocomplete": "list",
    "aria-controls": list.id,
    "aria-expanded": false,
  };
  Object.entries(attributes).forEach(([name, value]) => input.setAttribute(name, value));
  input.parentElement.append(list);
  let found = [];
  let active = -1;

  const close = () => {
    list.hidden = true;
    input.setAttribute("aria-expanded", false);
    input.removeAttribute("aria-activedescendant");
  };
  const take = (entry) => {
    input.value = entry.value;
    close();
    input.dispatchEvent(new CustomEvent("change", { detail: entry }));
  };
  const item = (entry) => {
    const onmousedown = (event) => event.preventDefault(); // the field keeps the focus
    const attributes = { id: newId(), role: "option", onmousedown, onclick: () => take(entry) };
    return h("li", attributes, entry.value, h("span.source", {}, entry.note));
  };
  const open = (text) => {
    const typed = wordsOf(text);
    const fits = (words) => typed.every((start) => words.some((word) => word.startsWith(start)));
    found = entries().filter((entry) => fits((entry.words ??= wordsOf(entry.value))));
    active = -1;
    if (!found.length) return close();
    fill(list, found.map(item));
    list.hidden = false;
    list.scrollTop = 0;
    input.setAttribute("aria-expanded", true);
  };
  const move = (step) => {
    if (list.hidden) open(input.value);
    if (list.hidden) return;
    active = active < 0 && step < 0 ? found.length - 1 : (active + step + found.length) % found.length;
    [...list.children].forEach((option, index) => option.setAttribute("aria-selected", index === active));
    input.setAttribute("aria-activedescendant", list.children[active].id);
    list.children[active].scrollIntoView({ block: "nearest" });
  };

  input.addEventListener("input", () => open(input.value));
  input.addEventListener("click", () => (list.hidden ? open("") : close()));
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") move(event.key === "ArrowDown" ? 1 : -1);
    else if (event.key === "Enter" && !list.hidden && active >= 0) take(found[active]);
    else return (event.key === "Escape" || event.key === "Enter") && close();
    event.preventDefault();
  });
}
