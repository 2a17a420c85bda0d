// Rating against size for one type, with the duty marked. Ratings grow by steps of a factor, so the scale is logarithmic.

import { h, svg } from "../dom.js";
import { figure } from "../words.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [440, 310, 46, 10, 24, 50];
const KINDS = { chosen: "this one", enough: "rated enough", rejected: "fails another check", small: "too small" };

function ticks(low, high) {
  const steps = high / low > 300 ? [1] : high / low > 8 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const decades = Array.from({ length: 12 }, (_, index) => 10 ** (index - 5));
  return decades.flatMap((decade) => steps.map((step) => step * decade)).filter((tick) => low <= tick && tick <= high);
}

/** `size` is the one to pick out, if any. `rejected` holds the type's rejections. */
export function chart(curve, size, rejected) {
  const need = curve.required_kw;
  const powers = [need, ...curve.sizes.map((one) => one.rating_kw).filter(Boolean)];
  const [low, high] = [Math.min(...powers) / 1.6, Math.max(...powers) * 1.3];
  const floor = HEIGHT - BOTTOM;
  const y = (kw) => floor - ((floor - TOP) * Math.log(kw / low)) / Math.log(high / low);
  const pitch = (WIDTH - LEFT - RIGHT) / curve.sizes.length;
  const crowded = Math.max(...curve.sizes.map((one) => one.size.length)) * 8 > pitch;
  const text = (x, top, anchor, content, more = {}) =>
    svg("text", { x, y: top, "text-anchor": anchor, ...more }, content);
  const used = new Set();

  const bar = (one, index) => {
    const x = LEFT + pitch * (index + 0.5);
    const reason = rejected.find((rejection) => rejection.size === one.size)?.reason;
    const kind = one.size === size ? "chosen" : one.rating_kw < need ? "small" : reason ? "rejected" : "enough";
    const turned = crowded ? { transform: `rotate(-45 ${x + 4} ${floor + 12})` } : {};
    const label = text(x + 4 * crowded, floor + (crowded ? 12 : 15), crowded ? "end" : "middle", one.size, turned);
    const title = svg("title", {}, `${one.unit}: ${reason ? reason : `${figure(one.rating_kw)} kW`}`);
    if (!one.rating_kw) return svg("g", {}, title, text(x, floor - 6, "middle", "?", { class: "lost" }), label);
    used.add(kind);
    const [top, wide] = [y(one.rating_kw), Math.min(pitch * 0.68, 34)];
    const value = kind === "chosen" && text(x, top - 6, "middle", figure(one.rating_kw), { class: "value" });
    return svg(
      "g",
      {},
      title,
      svg("rect", { class: kind, x: x - wide / 2, y: top, width: wide, height: floor - top, rx: 2 }),
      value,
      label,
    );
  };
  const rule = (kw, kind) => svg("line", { class: kind, x1: LEFT, x2: WIDTH - RIGHT, y1: y(kw), y2: y(kw) });
  const early = curve.sizes.findIndex((one) => one.size === size) * pitch < 130 && size !== null;
  const caption = `required ${figure(need)} kW`;
  const picture = svg(
    "svg",
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": `Rating against size of ${curve.type}; ${caption}`,
    },
    ticks(low, high).map((kw) => [rule(kw, "grid"), text(LEFT - 6, y(kw) + 4, "end", figure(kw))]),
    text(LEFT - 6, 12, "end", "kW"),
    text((LEFT + WIDTH) / 2, HEIGHT - 3, "middle", "size"),
    curve.sizes.map(bar),
    rule(need, "duty"),
    text(early ? WIDTH - RIGHT - 2 : LEFT + 4, y(need) - 6, early ? "end" : "start", caption, { class: "duty" }),
  );
  const keys = Object.entries(KINDS).filter(([kind]) => used.has(kind));
  const lost = curve.sizes.some((one) => !one.rating_kw) && h("li", {}, "? unusable rating");
  return h(
    "figure.chart",
    {},
    h("figcaption", {}, `${curve.type}: rating against size`, curve.ratio && `, i = ${curve.ratio}`),
    picture,
    h(
      "ul.keys",
      {},
      keys.map(([kind, words]) => h("li", {}, h(`i.${kind}`), words)),
      lost,
    ),
  );
}
