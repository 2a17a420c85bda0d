// A 3D stage. The projection is parallel, so sizes compare anywhere in the picture and one scale bar holds.

import { fill, h, svg } from "./dom.js";
import { chosen, problem, segments } from "./parts.js";
import { ask, latest, noAnswer, route } from "./server.js";
import * as state from "./state.js";

// glTF has Y up, and the output shaft along −Z. The square views have +X to the right, as the sheets do.
const EYES = { iso: [1, 0.75, -1.25], front: [0, 0, 1], side: [-1, 0, 0], top: [0, 1, 1e-4] };
const EYE_LABELS = [
  ["iso", "3D"],
  ["front", "Front"],
  ["side", "Side"],
  ["top", "Top"],
];
const HELP = "Drag or use the arrow keys to turn; scroll, pinch, + or − to zoom";

let failures = 0;
const sceneModule = () =>
  import(`./scene.js${failures ? `?try=${failures}` : ""}`).catch(() => {
    failures += 1;
    throw noAnswer();
  });

/**
 * `show` takes a list of {unit: the arguments of the route `from`, colour: a CSS colour for a see-through model}.
 * With `through`, its opaque parts are not dimmed by the glass before them.
 * `annotate` takes a function that gives SVG to lie over the model, from the scene's `place` and its pixels to a mm.
 */
export function viewer(eyeKey, firstEye = "iso", from = "file") {
  const canvas = h("canvas", { tabindex: 0, role: "img", "aria-label": `3D model. ${HELP}.` });
  const overlay = svg("svg", { class: "overlay", "aria-hidden": true });
  const bar = h("div.scale");
  const notice = h("div.over");
  const eyes = h("div.eyes");
  const wait = h("p.wait", { role: "status" }, "Building the model…");
  const help = h("p.help", {}, HELP);
  const element = h("div.stage", {}, canvas, overlay, eyes, bar, help, wait, notice);
  const eye = () => chosen(eyeKey, [firstEye, ...Object.keys(EYES)]);
  let opening, scene, looked, annotation, scale;

  async function load(models, signal) {
    opening ??= sceneModule().then(
      ({ openScene }) => (scene = openScene(canvas, drawn)),
      (error) => {
        opening = null;
        throw error;
      },
    );
    const files = (file, form) =>
      Promise.all(models.map(({ unit }) => ask(route(from, { ...unit, file }), form, signal)));
    const [glbs] = await Promise.all([files("glb", "arrayBuffer"), opening]);
    return scene ? Promise.all(glbs.map((glb, i) => scene.read(glb, models[i]))) : files("png", "blob");
  }

  function done(loaded, models) {
    element.classList.toggle("still", !scene);
    if (!scene) {
      const picture = (blob, i) => h("img", { src: URL.createObjectURL(blob), alt: models[i].unit.unit ?? "Model" });
      return fill(
        notice,
        loaded.map(picture),
        h("p", {}, "This browser has no WebGL: still pictures, not to one scale."),
      );
    }
    fill(notice);
    scene.show(loaded);
    look();
  }

  function failed(error, retry) {
    scene?.show([]);
    fill(notice, problem(error, retry));
  }

  function look() {
    if (scene && looked !== eye()) scene.look(EYES[(looked = eye())]);
  }

  function drawn(pixelsPerMm) {
    drawScale((scale = pixelsPerMm));
    annotate(annotation);
  }

  function annotate(next) {
    annotation = next;
    fill(overlay, scale && annotation?.(scene.place, scale));
  }

  function drawScale(pixelsPerMm) {
    const decade = 10 ** Math.floor(Math.log10(140 / pixelsPerMm));
    const mm = decade * [5, 2, 1].find((step) => step * decade * pixelsPerMm <= 140.001);
    bar.style.width = `${mm * pixelsPerMm}px`;
    bar.textContent = `${Number(mm.toPrecision(1))} mm`;
  }

  // A click on the view that is chosen already brings it back after the model was turned.
  eyes.addEventListener("click", (event) => event.target.value === looked && scene?.look(EYES[looked]));
  const pose = latest({ busy: element, usable: true, load, done, failed });
  const show = (models) => {
    const pick = (name) => state.set({ [eyeKey]: name === firstEye ? null : name });
    fill(eyes, segments(eyeKey, EYE_LABELS, eye(), pick, "View"));
    if (!pose(models)) look();
  };
  return { element, show, annotate };
}
