// All that touches three.js. It is loaded with the first model, and draws only when something has changed.

// A browser remembers an import that failed, so each try of this module has its own address, and passes that on.
const three = await import(`../vendor/three.min.js${new URL(import.meta.url).search}`);

const ROOM = 1.12; // around the model, as a factor
const TURN = Math.PI / 18;
const DARKEST = 0.17; // darker paint would hide the edges
const CREASE_DEGREES = 28;

function outline(mesh, colour, opacity) {
  const material = new three.LineBasicMaterial({ color: colour, transparent: true, opacity });
  return new three.LineSegments(new three.EdgesGeometry(mesh.geometry, CREASE_DEGREES), material);
}

/** A model from a GLB's bytes: in its own paint, or see-through in `colour`. What is opaque may shine `through` glass. */
async function read(glb, { colour, through }) {
  const { scene: model } = await new three.GLTFLoader().parseAsync(glb, "");
  for (const mesh of model.getObjectsByProperty("isMesh", true)) {
    if (colour) {
      mesh.material = new three.MeshBasicMaterial({
        color: colour,
        transparent: true,
        opacity: 0.1,
        depthWrite: false,
      });
    } else {
      const { color } = mesh.material;
      color.multiplyScalar(Math.max(1, DARKEST / Math.max(color.r, color.g, color.b, 0.06)));
      const metalness = Math.min(mesh.material.metalness, 0.15); // with nothing to mirror, metal would be black
      Object.assign(mesh.material, { metalness, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
    }
    if (through && !mesh.material.transparent) {
      mesh.material.transparent = true; // only so is it sorted among the glass
      mesh.renderOrder = 1;
    }
    mesh.add(outline(mesh, colour ?? "#10181f", colour ? 0.9 : 0.55));
  }
  return model;
}

/** Null where there is no WebGL. `ondraw` is told the pixels to a millimetre after each picture. */
export function openScene(canvas, ondraw) {
  const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
  if (!context) return null;
  const renderer = new three.WebGLRenderer({ canvas, context, antialias: true, alpha: true });
  const camera = new three.OrthographicCamera();
  const controls = new three.OrbitControls(camera, canvas);
  const lamp = new three.DirectionalLight("#ffffff", 2.2);
  const models = new three.Group();
  const scene = new three.Scene().add(models, camera, new three.HemisphereLight("#ffffff", "#7d8893", 1.7));
  camera.add(lamp, lamp.target);
  lamp.position.set(0.45, 0.7, 1);
  Object.assign(controls, { minZoom: 0.2, maxZoom: 40, zoomToCursor: true });
  let bounds = new three.Box3();
  let half = { wide: 1, high: 1 };
  let frame = 0;

  function draw() {
    frame = 0;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!width || !height) return;
    const top = ROOM * Math.max(half.high, (half.wide * height) / width);
    Object.assign(camera, { top, bottom: -top, right: (top * width) / height, left: (-top * width) / height });
    camera.updateProjectionMatrix();
    const ratio = Math.min(devicePixelRatio, 2);
    const [across, down] = [Math.floor(width * ratio), Math.floor(height * ratio)];
    if (canvas.width !== across || canvas.height !== down) renderer.setSize(across, down, false);
    renderer.render(scene, camera);
    ondraw((height * camera.zoom) / (2000 * top));
  }
  const redraw = () => (frame ||= requestAnimationFrame(draw));

  /** Look from a direction, with the whole model in the picture. */
  function look(direction) {
    const { center, radius } = bounds.isEmpty()
      ? new three.Sphere(undefined, 1)
      : bounds.getBoundingSphere(new three.Sphere());
    controls.target.copy(center);
    camera.position
      .set(...direction)
      .setLength(4 * radius)
      .add(center);
    Object.assign(camera, { zoom: 1, near: -20 * radius, far: 20 * radius });
    controls.update();
    camera.updateMatrixWorld();
    const seen = bounds.clone().applyMatrix4(camera.matrixWorldInverse).getSize(new three.Vector3());
    half = { wide: seen.x / 2 || 1, high: seen.y / 2 || 1 };
    redraw();
  }

  /** Other models in place of these. The direction of view stays, and so does the zoom while the size is much the same. */
  function show(next) {
    models.traverse((part) => [part.geometry, part.material].forEach((held) => held?.dispose()));
    models.clear();
    next.forEach((model) => models.add(model));
    const before = bounds;
    bounds = new three.Box3().setFromObject(models);
    const moved = Math.max(bounds.min.distanceTo(before.min), bounds.max.distanceTo(before.max));
    const direction = camera.position.clone().sub(controls.target);
    if (!(moved < 0.03 * bounds.min.distanceTo(bounds.max))) look(direction.length() ? direction.toArray() : [1, 1, 1]);
    redraw();
  }

  canvas.addEventListener("keydown", (event) => {
    const turn = { ArrowLeft: [TURN, 0], ArrowRight: [-TURN, 0], ArrowUp: [0, TURN], ArrowDown: [0, -TURN] }[event.key];
    const zoom = { "+": 1.2, "=": 1.2, "-": 1 / 1.2 }[event.key];
    if ((!turn && !zoom) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const at = new three.Spherical().setFromVector3(camera.position.clone().sub(controls.target));
    at.set(at.radius, at.phi + (turn?.[1] ?? 0), at.theta + (turn?.[0] ?? 0)).makeSafe();
    camera.position.setFromSpherical(at).add(controls.target);
    camera.zoom *= zoom ?? 1;
    controls.update();
    redraw();
  });
  canvas.addEventListener("webglcontextrestored", redraw);
  controls.addEventListener("change", redraw);
  new ResizeObserver(redraw).observe(canvas);

  /** Where a point of the model, in mm with Z up, lies on the canvas. */
  function place([x, y, z]) {
    const seen = new three.Vector3(x, z, -y).divideScalar(1000).project(camera);
    return [((1 + seen.x) / 2) * canvas.clientWidth, ((1 - seen.y) / 2) * canvas.clientHeight];
  }
  return { read, show, look, place };
}
