// The strip over every view that says which imported makers are in use.

import { fill, h } from "../dom.js";
import * as state from "../state.js";
import { counted } from "../words.js";
import { imported } from "./current.js";
import { JOB, noEdits } from "./edits.js";

const element = document.querySelector("#imported");
let shown;

function drop() {
  const ids = imported.result?.makers.map((one) => one.id) ?? [];
  const naming = ["catalog", "maker"].filter((key) => imported.isLost || ids.includes(state.get(key)));
  state.go({ imported: null, [JOB]: null, ...noEdits(), ...Object.fromEntries(naming.map((key) => [key, null])) });
}

function about({ name, open, unusable }) {
  const left = unusable > 0 ? `, ${unusable} left unusable` : "";
  return [h("b", {}, name), ` (${open > 0 ? counted(open, "open doubt") : "no open doubt"}${left})`];
}

function content(isAtImport) {
  const button = (text) => h("button", { type: "button", onclick: drop }, text);
  const link = (text) => !isAtImport && state.link("a", { view: "import" }, {}, text);
  if (imported.isLost) {
    const text =
      "The imported maker that this address names is gone. The server keeps one for a while after its last use," +
      " and only for the browser that imported it.";
    return [h("p", { role: "alert" }, text, " ", link("Import its pages again")), button("Go on without it")];
  }
  const used = imported.result?.makers.filter((one) => one.in_use) ?? [];
  const list = used.map((one, index) => [index > 0 && ", ", about(one)]);
  const text = [used.length > 1 ? "Imported makers in use: " : "Imported maker in use: ", list, ". "];
  const caution = "Compare the row of a unit that you order with its page. ";
  return (
    used.length > 0 && [h("p", {}, text, caution, link("Review")), button(`Stop using ${used[1] ? "them" : "it"}`)]
  );
}

export function showBanner() {
  const isAtImport = state.get("view") === "import";
  const now = JSON.stringify([imported.result?.makers, imported.isLost, isAtImport]);
  const isBeingRead = imported.ticket && !imported.result && !imported.isLost;
  element.inert = !!isBeingRead;
  if (now === shown || isBeingRead) return;
  shown = now;
  fill(element, content(isAtImport));
  element.hidden = !element.hasChildNodes();
  element.classList.toggle("lost", imported.isLost);
}
