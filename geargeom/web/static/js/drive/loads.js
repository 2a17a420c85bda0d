// A drive's load cases: as arrows on its model, and in figures.

import { h, svg } from "../dom.js";
import { bullets, source, table } from "../parts.js";
import { capital, figure } from "../words.js";

const [SHORTEST, LONGEST, AXIS, HEAD] = [35, 130, 30, 11]; // pixels
const AXES = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };
const size = (vector) => Math.hypot(...vector);
const kilo = (value) => figure(value == null ? null : Number((Math.round(value) / 1000).toPrecision(3)));

/**
 * An arrow at the point `at`, along the line to `tip`. The support is at the foot of the picture, so one that points
 * down ends at that point instead of starting there. One that points at the viewer has no room for its heads.
 */
function arrow(kind, at, tip, heads, label) {
  const [across, down] = [tip[0] - at[0], tip[1] - at[1]];
  const ends = heads > 0 && down > HEAD;
  const far = ends ? [at[0] - across, at[1] - down] : tip;
  const [[x1, y1], [x2, y2]] = ends ? [far, at] : [at, far];
  const seen = Math.hypot(across, down) > HEAD;
  const turn = `translate(${x2} ${y2}) rotate(${(Math.atan2(down, across) * 180) / Math.PI})`;
  const head = (_, index) => svg("path", { transform: turn, d: `M${3 - index * HEAD} 0l-${HEAD + 3} -6v12z` });
  const below = seen ? far[1] > at[1] + HEAD : kind === "moment";
  return svg(
    "g",
    { class: kind },
    svg("line", { x1, y1, x2, y2 }),
    seen && Array.from({ length: heads }, head),
    (heads > 0 || seen) && svg("text", { x: far[0], y: far[1] + (below ? 17 : -8) }, label),
  );
}

/** For a viewer's `annotate`: the force and the moment of one case. Their lengths grow with them, from case to case. */
export const arrows = (loads, shown) => (place, pixelsPerMm) => {
  const from = place(loads.point);
  const tip = (vector, pixels) =>
    place(loads.point.map((at, i) => at + (vector[i] / size(vector)) * (pixels / pixelsPerMm)));
  const load = (kind, key, heads, unit) => {
    const value = size(shown[key]);
    const pixels = SHORTEST + ((LONGEST - SHORTEST) * value) / Math.max(...loads.cases.map((one) => size(one[key])));
    return value >= 1 && arrow(kind, from, tip(shown[key], pixels), heads, `${kilo(value)} ${unit}`);
  };
  return [
    Object.entries(AXES).map(([name, axis]) => arrow("axis", from, tip(axis, AXIS), 0, name)),
    load("moment", "moment_nm", 2, "kN·m"),
    load("force", "force_n", 1, "kN"),
  ];
};

const ROWS = {
  "Output torque, kN·m": (one) => one.output_torque_nm,
  ...Object.fromEntries([..."xyz"].map((axis, i) => [`F${axis}, kN`, (one) => one.force_n[i]])),
  ...Object.fromEntries([..."xyz"].map((axis, i) => [`M${axis}, kN·m`, (one) => one.moment_nm[i]])),
  "Bolt tension, kN": (one) => one.bolt_tension_n,
  "Bolt shear, kN": (one) => one.bolt_shear_n,
  "Arm force, kN": (one) => one.arm_force_n,
  "Shaft bending, kN·m": (one) => one.output_bending_nm || null,
};

export function loadFigures({ cases, point, mass_assumed: assumed, not_weighed: unweighed }) {
  const rows = Object.entries(ROWS).filter(([, value]) => cases.some((one) => value(one) != null));
  const open = cases.some((one) => String(one.least) !== String(one.most));
  const remarks = [
    open && "Each case is for the worst sense and direction. The foundation sheet has each figure's extremes.",
    assumed.length > 0 && `The mass of the ${assumed.join(" and of the ")} is assumed.`,
    unweighed.length > 0 && `No mass is published for the ${unweighed.join(" or the ")}: add that weight.`,
  ];
  return [
    source(
      `On the support, at (${point.map(Math.round).join(", ")}) mm. The double arrow is the moment, by the right-hand rule.`,
    ),
    h(
      "div.figures",
      {},
      table(
        ["", ...cases.map((one) => `#${capital(one.name)}`)],
        rows.map(([label, value]) => [label, ...cases.map((one) => kilo(value(one)))]),
        false,
      ),
    ),
    bullets(remarks.filter(Boolean)),
  ];
}
