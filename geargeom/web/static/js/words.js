// Numbers and words as the page shows them.

const NONE = "–";
const grouped = (text) => text.replace(/\B(?=(\d{3})+$)/g, "\u202f");

/** Four significant digits, as the command line gives. */
export function figure(value) {
  if (value == null) return NONE;
  if (Math.abs(value) >= 10000) return grouped(value.toFixed(0));
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/** A dimension, which is never rounded below a micrometre. */
export const exact = (value) => (value == null ? NONE : String(Number(value.toFixed(3))));
export const percent = (part, digits = 0) => (part == null ? NONE : `${(part * 100).toFixed(digits)}\u202f%`);
export const signed = (value, text = String(Math.abs(value))) => `${value > 0 ? "+" : value < 0 ? "−" : ""}${text}`;
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const spaced = (name) => name.replace(/[_-]/g, " ");
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
