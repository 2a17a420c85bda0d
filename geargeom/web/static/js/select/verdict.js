// A candidate's verdict, and the papers that go with it.

import { h } from "../dom.js";
import { bullets, source } from "../parts.js";
import { download, textButton } from "../saving.js";
import { idOf } from "./candidates.js";
import { selectionRoute } from "./duty.js";

/** With its conditions. The server words them. */
export function verdict(c) {
  const kind = c.verdict === "passed" ? ".good" : "";
  return h(`div.notice.verdict${kind}`, {}, h("p", {}, c.verdict_line), bullets(c.conditions));
}

/** The downloads of its report and its enquiry. A refusal goes to `notice`. */
export function papers(c, notice) {
  const address = () => selectionRoute("report", { candidate: idOf(c) });
  const stem = c.report_name?.replace(/_report\.html$/, "") ?? c.unit.replace(/[^\w.-]+/g, "-");
  return [
    c.report_name && download("a.button", { address, name: c.report_name, notice }, "Save report"),
    textButton("Save enquiry", `${stem}_enquiry.txt`, `${c.enquiry}\n`),
    !c.report_name && source("No report: it needs a model of the unit."),
  ];
}
