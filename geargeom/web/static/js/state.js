// The address is the only state. Views read it, change it, and are told when it has changed.

import { h } from "./dom.js";

const listeners = [];
const current = () => new URLSearchParams(location.search);
const announce = () => listeners.forEach((listener) => listener());

export const get = (key) => current().get(key);
export const subscribe = (listener) => listeners.push(listener);

/** The address after `changes`. Null removes a key. */
function addressWith(changes) {
  const next = current();
  for (const [key, value] of Object.entries(changes)) {
    if (value == null) next.delete(key);
    else next.set(key, value);
  }
  return next.size ? `/?${next}` : "/";
}

/** Change the state in place: for typing and the like, which the Back button should not retrace. */
export function set(changes) {
  history.replaceState(null, "", addressWith(changes));
  announce();
}

export function go(changes) {
  history.pushState(null, "", addressWith(changes));
  announce();
}

/** The keys that start with `prefix`, without it. */
export function group(prefix) {
  const found = [...current()].filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(found.map(([key, value]) => [key.slice(prefix.length), value]));
}

/** The changes that make `values` the whole of a group. */
export function regroup(prefix, values = {}) {
  const cleared = Object.keys(group(prefix)).map((key) => [prefix + key, null]);
  return Object.fromEntries([...cleared, ...Object.entries(values).map(([key, value]) => [prefix + key, value])]);
}

/**
 * A real link, so that it can be opened in a new tab or copied, that changes the state when it is followed.
 * `changes` may be a function, for those that depend on the state of that moment.
 */
export function link(selector, changes, attributes, ...children) {
  const now = () => (typeof changes === "function" ? changes() : changes);
  const refresh = () => (anchor.href = addressWith(now()));
  const follow = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(now());
  };
  const anchor = h(selector, { ...attributes, onclick: follow, onfocus: refresh, onpointerenter: refresh }, children);
  refresh();
  return anchor;
}

addEventListener("popstate", announce);
