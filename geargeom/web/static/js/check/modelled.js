// A machine shaft that comes as a STEP file.

import { declared } from "../form.js";
import * as state from "../state.js";
import { overlaps } from "./overlaps.js";

const STEP = "shaft_step";

export function modelledShaft(form) {
  const stage = overlaps("check-file", "Your shaft", "shaft");
  const file = declared.check.find(({ name }) => name === STEP);
  const [seat, ...measured] = declared.check.filter((field) => field.group === file.group && field !== file);
  const also = () => (state.get("c.filled") ? state.regroup("c.", { shaft: "" }) : {}); // those were not the user's
  let shown = null;

  /** The declared fields, with the file right after the seat. */
  const arranged = (fields) =>
    fields.flatMap((one) => (one === file ? [] : one === seat ? [one, { ...file, also }] : one));

  /** What the file gives is not asked for. */
  function sync() {
    const given = form.values();
    for (const { name } of measured) {
      if (given[STEP] && !given[name]) form.input(name).closest(".field").hidden = true;
    }
    if (shown) stage.show(shown);
  }

  /** The shaft in the unit, for the arguments of a check that is on show; null for none. */
  function picture(given) {
    const { speed, ...rest } = given || {};
    stage.show((shown = given ? rest : null));
    return shown && stage.element;
  }
  return { arranged, sync, picture };
}
