// What to measure. The dimension of the field in focus lights up, and a click on a dimension leads to its field.

import { fill, h, svg } from "../dom.js";
import { declared } from "../form.js";
import { capital } from "../words.js";
import { figuresOf, SIZE } from "./figures.js";

const HEAD = [7, 2.4]; // an arrowhead's length and half its width
const fieldOf = (name) => declared.replace.find((field) => field.name === name);

/** The names of the fields that this kind of unit is measured by. */
export const measuredIn = (kind) =>
  new Set(Object.values(figuresOf(kind)).flatMap((shapes) => shapes.map((one) => one.field)));

function arrowhead([x, y], [fromX, fromY]) {
  const length = Math.hypot(fromX - x, fromY - y);
  const [u, v] = [(fromX - x) / length, (fromY - y) / length];
  const corner = (side) => [x + u * HEAD[0] - side * v * HEAD[1], y + v * HEAD[0] + side * u * HEAD[1]];
  return svg("path", { class: "head", d: `M${x} ${y}L${corner(1)}L${corner(-1)}Z` });
}

/** Along its line, unless it has a place of its own. */
function caption({ field, part, label, a, b }) {
  const { label: name, metavar } = fieldOf(field);
  const text = part === undefined ? name : `${name}: ${metavar.split("x")[part].toLowerCase()}`;
  if (label) return svg("text", { x: label[0], y: label[1] }, text);
  const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  return svg("text", { y: -5, transform: `translate(${middle}) rotate(${a[0] === b[0] ? -90 : 0})` }, text);
}

function drawn(shape) {
  const { path, kind, text, at, field, a, b, from = [], leader, mute, absent } = shape;
  if (text) return svg("text", { class: "word", x: at[0], y: at[1] }, text);
  const marks = path
    ? svg("path", { class: kind, d: path })
    : [
        from.map((point, i) => svg("path", { class: "extension", d: `M${point}L${[a, b][i]}` })),
        a && [svg("path", { d: `M${a}L${b}` }), arrowhead(b, a), !leader && arrowhead(a, b)],
        !mute && caption(shape),
      ];
  return svg("g", { "data-field": field, class: absent ? "absent" : null }, marks);
}

function figure([title, shapes]) {
  const labels = new Set(shapes.filter((one) => one.field).map((one) => fieldOf(one.field).label));
  const about = { role: "img", "aria-label": `The old unit ${title.toLowerCase()}, with ${[...labels].join(", ")}` };
  const order = shapes.toSorted((first, second) => !first.path - !second.path); // no body hides a dimension
  return h(
    "figure",
    {},
    svg("svg", { viewBox: `0 0 ${SIZE.join(" ")}`, ...about }, order.map(drawn)),
    h("figcaption", {}, title),
  );
}

/** For the fields of `form`. One that is `small` has room for one view, and turns to that of the field in focus. */
export function sketch(form, small = false) {
  const views = h("div.views");
  const hint = h("p.hint");
  const element = h(small ? "div.sketch.small" : "div.sketch", {}, views, hint);
  let kind = null;
  let focused = null;

  function light() {
    for (const part of views.querySelectorAll("[data-field]"))
      part.classList.toggle("lit", part.dataset.field === focused);
    const figures = [...views.children];
    const showing = figures.filter((one) => one.querySelector(".lit"));
    const turned = showing[0] ?? figures.find((one) => one.classList.contains("turned")) ?? figures[0];
    figures.forEach((one) => one.classList.toggle("turned", one === turned));
    const field = showing.length > 0 && fieldOf(focused);
    const standing = kind.hangs
      ? `With no “${fieldOf("axis_height").label}”, it is taken to hang on the machine's shaft.`
      : "Its shafts are taken to lie on the sides shown. What you leave empty is not compared.";
    fill(hint, field ? [h("b", {}, `${field.label}. `), field.help && `${capital(field.help)}.`] : standing);
  }

  document.addEventListener("focusin", ({ target }) => {
    focused = target.name && form.input(target.name) === target ? target.name : null;
    if (kind) light();
  });
  views.addEventListener("click", ({ target }) => form.input(target.closest("[data-field]")?.dataset.field)?.focus());

  function show(next) {
    if (JSON.stringify(next) === JSON.stringify(kind)) return;
    kind = next;
    fill(views, Object.entries(figuresOf(kind)).map(figure));
    light();
  }
  return { element, show };
}
