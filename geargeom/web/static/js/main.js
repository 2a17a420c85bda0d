// The frame: the bar of views, and the view that the address names.

import { catalogueView } from "./catalogue/view.js";
import { checkView } from "./check/view.js";
import { fill, h } from "./dom.js";
import { driveView } from "./drive/view.js";
import { loadForms } from "./form.js";
import { showBanner } from "./import/banner.js";
import { imported, readImport, whenRead } from "./import/current.js";
import { importView } from "./import/view.js";
import { loadMakers, makersAreStale } from "./makers.js";
import { chosen, copyButton, problem } from "./parts.js";
import { plantView } from "./plant/view.js";
import { replaceView } from "./replace/view.js";
import { routesView } from "./routes.js";
import { compareView } from "./select/compare.js";
import { selectView } from "./select/view.js";
import * as state from "./state.js";
import { unitView } from "./unit/view.js";

// Each makes {element, update}, once, when it is first shown.
const VIEWS = {
  select: ["Select", selectView],
  compare: ["Compare", compareView],
  unit: ["Unit", unitView],
  drive: ["Drive", driveView],
  check: ["Shaft check", checkView],
  replace: ["Replace", replaceView],
  plant: ["Plant", plantView],
  import: ["Import", importView],
  catalogue: ["Catalogues", catalogueView],
  api: ["API", routesView],
};
const main = document.querySelector("main");
const links = Object.entries(VIEWS).map(([view, [label]]) => [
  view,
  state.link("a", { view: view === "select" ? null : view }, {}, label),
]);
const made = {};
let shown = null;

function update() {
  const name = chosen("view", Object.keys(VIEWS));
  for (const [view, link] of links) link.ariaCurrent = view === name ? "page" : null;
  readImport();
  showBanner();
  if (name !== "import" && (makersAreStale() || imported.isLost)) {
    main.replaceChildren();
    shown = null;
    return makersAreStale() && location.reload();
  }
  const view = (made[name] ??= VIEWS[name][1]());
  if (view !== shown) {
    const hadFocus = main.contains(document.activeElement);
    main.replaceChildren(view.element);
    if (hadFocus) main.focus({ preventScroll: true });
    scrollTo(0, 0);
    shown = view;
  }
  const unit = ["unit", "check"].includes(name) && state.get("unit");
  document.title = [unit, VIEWS[name][0], "geargeom"].filter(Boolean).join(" · ");
  view.update();
}

async function start() {
  try {
    await Promise.all([loadMakers(), loadForms()]);
  } catch (error) {
    return fill(main, h("div.page", {}, problem(error, start)));
  }
  fill(
    document.querySelector("nav"),
    links.map(([, link]) => link),
  );
  fill(
    document.querySelector("#share"),
    copyButton("Copy link", () => location.href),
  );
  state.subscribe(update);
  whenRead(update);
  update();
}

start();
