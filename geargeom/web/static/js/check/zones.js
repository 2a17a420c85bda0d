// The tolerance zones of one fit, to scale about the nominal size.

import { h, svg } from "../dom.js";
import { capital, signed } from "../words.js";

const [HEIGHT, TOP, PLOT, LEFT, PITCH, BAR] = [270, 26, 176, 34, 104, 58];

/** `hollow` says that the unit has the hole and the user the shaft, and not the other way round. */
export function zones({ name, unit, accepted, given, assumed }, hollow) {
  const inside = given && accepted.some((zone) => zone.lower_um <= given.lower_um && given.upper_um <= zone.upper_um);
  const verdict = inside ? "inside" : "outside";
  const columns = [
    [unit, "own", hollow ? "unit's bore" : "unit's shaft"],
    ...accepted.map((zone) => [zone, "accepted", assumed ? "assumed" : "asked for"]),
    ...(given ? [[given, verdict, `your ${hollow ? "shaft" : "hub"}`]] : []),
  ];
  const ends = [0, ...columns.flatMap(([zone]) => [zone.upper_um, zone.lower_um])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const y = (um) => TOP + (PLOT * (high - um)) / (high - low || 1);
  const width = LEFT + PITCH * Math.max(columns.length, 3);
  const text = (x, top, content, kind) => svg("text", { x, y: top, "text-anchor": "middle", class: kind }, content);

  const column = ([zone, kind, label], index) => {
    const x = LEFT + PITCH * (index + 0.5);
    const [top, bottom] = [y(zone.upper_um), y(zone.lower_um)];
    return svg(
      "g",
      {},
      svg("rect", { class: kind, x: x - BAR / 2, y: top, width: BAR, height: Math.max(bottom - top, 2) }),
      text(x, top - 6, signed(zone.upper_um), "value"),
      zone.upper_um !== zone.lower_um && text(x, bottom + 15, signed(zone.lower_um), "value"),
      text(x, HEIGHT - 24, zone.tolerance_class ?? (zone.upper_um === zone.lower_um ? "measured" : "limits"), "value"),
      text(x, HEIGHT - 8, kind === "outside" ? "yours: outside" : label),
    );
  };
  const band = (zone) =>
    svg("rect", {
      class: "band",
      x: LEFT + PITCH,
      y: y(zone.upper_um),
      width: width - LEFT - PITCH,
      height: y(zone.lower_um) - y(zone.upper_um),
    });
  const said = columns
    .map(([zone, , label]) => `${label} ${signed(zone.lower_um)} to ${signed(zone.upper_um)} µm`)
    .join("; ");
  return h(
    "figure.chart.zones",
    {},
    h("figcaption", {}, `${capital(name)}, Ø${unit.nominal_mm}: deviations in µm`),
    svg(
      "svg",
      { viewBox: `0 0 ${width} ${HEIGHT}`, width, role: "img", "aria-label": said },
      given && accepted.map(band),
      svg("line", { class: "zero", x1: LEFT - 8, x2: width, y1: y(0), y2: y(0) }),
      text(LEFT - 20, y(0) + 4, "0"),
      columns.map(column),
    ),
  );
}
