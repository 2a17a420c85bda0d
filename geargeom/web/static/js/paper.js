// Sheets on screen, and the list of files to save.

import { fill, h } from "./dom.js";
import { chosen, problem, segments, source } from "./parts.js";
import { ask, latest } from "./server.js";
import * as state from "./state.js";
import { capital, spaced } from "./words.js";

const ZOOMS = { 1: "Fit", 2: "2×", 3: "3×" };

/**
 * The state's `key` holds which sheet is shown, and `form` is blamed for a refusal. `addressOf` takes a file's key.
 * `show` takes the titles of all files by key, and the names of those sheets that are not called as their key is.
 */
export function sheets(key, addressOf, form) {
  const bar = h("div.toolbar");
  const paper = h("div.paper", { tabindex: 0 });
  const element = h("div.sheets", {}, bar, h("p.wait", { role: "status" }, "Drawing the sheet…"), paper);
  const draw = latest({
    busy: element,
    usable: true,
    load: ([address], signal) => ask(address, "blob", signal),
    done(blob, [, name]) {
      URL.revokeObjectURL(paper.querySelector("img")?.src);
      form.blame(null);
      fill(paper, h("img", { src: URL.createObjectURL(blob), alt: name })); // as an image, it can run nothing
    },
    failed(error, retry) {
      form.blame(error);
      fill(paper, problem(error, retry));
    },
  });
  function show(titles, names = {}) {
    const kinds = Object.keys(titles).flatMap((file) => /^(.*)_svg$/.exec(file)?.[1] ?? []);
    const offered = kinds.map((kind) => [kind, capital(spaced(names[kind] ?? kind))]);
    const kind = chosen(key, kinds);
    const zoom = chosen("zoom", Object.keys(ZOOMS));
    paper.dataset.zoom = zoom;
    fill(
      bar,
      segments(key, offered, kind, (next) => state.set({ [key]: next }), "Sheet"),
      segments("zoom", Object.entries(ZOOMS), zoom, (next) => state.set({ zoom: next }), "Zoom"),
    );
    draw([addressOf(`${kind}_svg`), titles[`${kind}_svg`]]);
  }
  return { element, show };
}

/** `link` takes a selector, a file's key and its name, and the link's content. */
export function fileList({ files, file_titles: titles }, link) {
  const one = ([key, about]) => {
    const format = h("span.format", {}, files[key].split(".").pop().toUpperCase());
    return h("li", {}, link("a.file", key, files[key], [format, h("span", {}, about, source(files[key]))]));
  };
  return h("ul.files", {}, Object.entries(titles).map(one));
}
