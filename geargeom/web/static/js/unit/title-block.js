// The user's title block, which serves a unit's sheets and a drive's, and the value that each of its places gets.

import { fill, h } from "../dom.js";
import { declared } from "../form.js";
import { bullets, source } from "../parts.js";
import { latest, route } from "../server.js";
import * as state from "../state.js";
import { capital, spaced } from "../words.js";

const MAP = "title_block_map";
const OWN_TEXT = "text:";
const LABELS = { keep: "Keep the file's text", blank: "Leave blank", unit: "Unit's name", units: "Units of length" };

export const titleBlock = () => ({ title_block: state.get("title_block"), [MAP]: state.get(MAP) });

/** For a list of declared fields. `toSheets` is the change of state that shows the sheets. */
export const sharingTitleBlock = (toSheets) => (field) => {
  if (field.name === "title_block") return { ...field, shared: true, also: () => ({ [MAP]: null, ...toSheets }) };
  return field.name === MAP ? { ...field, shared: true } : field;
};

/** Give a place a value, or with none leave it to our reading again. */
function assign(place, value) {
  const others = (state.get(MAP) ?? "")
    .split("\n")
    .filter((line) => line.trim() && line.split("=")[0].trim() !== place);
  state.set({ [MAP]: [...others, ...(value ? [`${place}=${value}`] : [])].join("\n") || null });
}

function row({ place, label, old, value, is_cleared: cleared, is_mapped: mapped }, values) {
  const name = label || (/^[-\d.]+,[-\d.]+$/.test(place) ? `Cell at ${place}` : place);
  const text = (one) => LABELS[one] ?? capital(spaced(one));
  const ours = mapped ? "Undo my choice" : value ? text(value) : cleared ? "Cleared, as an old value" : "Left as it is";
  const now = !mapped ? "" : value.startsWith(OWN_TEXT) ? OWN_TEXT : value;
  const choices = [["", ours], ...values.map((one) => [one, text(one)]), [OWN_TEXT, "A text of mine"]];
  const pick = () => assign(place, select.value === OWN_TEXT ? OWN_TEXT + (old || "-") : select.value);
  const select = h(
    "select",
    { "aria-label": `Value for ${name}`, "data-key": `place-${place}`, onchange: pick },
    choices.map(([one, words]) => h("option", { value: one, selected: one === now }, words)),
  );
  const words = h("input", {
    ...{ type: "text", value: value.slice(OWN_TEXT.length), maxlength: 120, "data-key": `text-${place}` },
    ...{ "aria-label": `Text for ${name}`, onchange: () => assign(place, OWN_TEXT + words.value) },
  });
  const about = [label && label.trim() !== place && !place.includes(",") && place, old && `“${old}”`];
  return h(
    "li",
    { class: mapped ? "mapped" : null },
    h("span", {}, name, source(about.filter(Boolean).join(", "))),
    h("div.box", {}, select),
    now === OWN_TEXT && h("div.box", {}, words),
  );
}

/** Sheets on screen, with the matches under them. `options()` gives their options. They show any refusal. */
export function withMatches(sheets, options, { withNotes = true } = {}) {
  const element = h("section.matches", { hidden: true });
  const read = latest({
    busy: element,
    done({ paper, places, values, notes }) {
      const kind = paper ? `It is a whole sheet of ${paper}.` : "It goes in the corner of our frame.";
      element.hidden = false;
      fill(
        element,
        h("h2", {}, "How your title block was read"),
        source(`${kind} Each place has the value that it gets. Change one that is wrong.`),
        h(
          "ul.places",
          {},
          places.map((one) => row(one, values)),
        ),
        withNotes && bullets(notes),
      );
    },
    failed: () => (element.hidden = true),
  });
  function show(...titles) {
    const given = options();
    const taken = declared.title_block.map(({ name }) => [name, given[name]]);
    if (!given.title_block) element.hidden = true;
    read(given.title_block ? route("title-block", Object.fromEntries(taken)) : null);
    sheets.show(...titles);
  }
  return { element: h("div", {}, sheets.element, element), show };
}
