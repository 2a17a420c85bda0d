// The user's parts with the unit in 3D, their overlaps in red, and the downloads of that picture.

import { fill, h } from "../dom.js";
import { download } from "../saving.js";
import { route } from "../server.js";
import { viewer } from "../viewer.js";

const FILES = { glb: "Save as GLB", png: "Save picture" };

/** `from` is the route of the picture, `theirs` names the user's parts, and `ending` ends the names of the files. */
export function overlaps(from, theirs, ending) {
  const stage = viewer(`${ending}Eye`, "iso", from);
  const [actions, notice] = [h("div.actions"), h("div")];
  const names = { first: "The unit's envelope", second: theirs, overlap: "Overlap" };
  const keys = h(
    "ul.keys",
    {},
    Object.entries(names).map(([kind, name]) => h(`li.${kind}`, {}, h("i"), name)),
  );
  const element = h("div.overlaps", {}, stage.element, h("div.toolbar", {}, keys, actions), notice);
  let shown = null;

  /** The route's arguments; null while they are not those of an answer that is on show. */
  function show(given) {
    if (JSON.stringify(given) !== JSON.stringify(shown)) fill(notice);
    shown = given;
    if (!given) return;
    const stem = `${given.unit.replace(/[^\w.+-]+/g, "-")}_${ending}`;
    const link = ([file, text]) =>
      download("a.button", { address: () => route(from, { ...shown, file }), name: `${stem}.${file}`, notice }, text);
    fill(actions, Object.entries(FILES).map(link));
    stage.show([{ unit: given, through: true }]);
  }
  return { element, show };
}
