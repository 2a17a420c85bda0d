// What a sketch is made of, as plain data. A shape that has a `field` shows what that field measures.

export const box = (kind, left, top, right, bottom) => ({ kind, path: `M${left} ${top}H${right}V${bottom}H${left}Z` });
export const line = (kind, ...points) => ({ kind, path: `M${points.join("L")}` });
export const ring = (kind, x, y, r) => ({
  kind,
  path: `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
});
export const word = (text, x, y) => ({ text, at: [x, y] });

/** A dimension from `a` to `b`, with extension lines to the points `from`. `part` is one of a field's sizes. */
export const span = (field, a, b, from, more) => ({ field, a, b, from, ...more });
export const level = (field, y, [x1, y1], [x2, y2], more) =>
  span(
    field,
    [x1, y],
    [x2, y],
    [
      [x1, y1],
      [x2, y2],
    ],
    more,
  );
export const upright = (field, x, [x1, y1], [x2, y2], more) =>
  span(
    field,
    [x, y1],
    [x, y2],
    [
      [x1, y1],
      [x2, y2],
    ],
    more,
  );
export const leader = (field, tip, a, label) => ({ field, a, b: tip, leader: true, label });
