// A list of drives: how it was read, each row's verdict, and the set of files.

import { fill, focusKey, h } from "../dom.js";
import { chosen, cue, empty, problem, segments } from "../parts.js";
import { latest, route } from "../server.js";
import * as state from "../state.js";
import { confirmedForList } from "../unit/confirmed.js";
import { columnSummary, columnTable, correctionLine, lostLine } from "./columns.js";
import { delivery } from "./delivery.js";
import { letGo, plantArguments, plantForm } from "./entries.js";
import { filters, footnotes, lead, rowTable, tally } from "./rows.js";

const START = [
  "Drop your drive list into the form as it is: a row for each drive, under headings such as tag, power, speed and ratio, ",
  "in English, Spanish or Portuguese. You see how each column is read before anything is made.",
];

export function plantView() {
  const form = plantForm();
  const set = delivery(render);
  const [top, columnBody, columnCount] = [h("div.lead"), h("div"), h("span.count")];
  const columnTitle = h("summary", {}, h("h2", {}, "Columns"), columnCount);
  const columnCard = h("section.card.read-as", {}, h("details", { open: true }, columnTitle, columnBody));
  const [narrowing, rowBody, notes] = [h("div.toolbar"), h("div"), h("div")];
  const rowTitle = h("h2", { tabindex: -1 }, "Rows");
  const showRows = () => {
    rowCard.scrollIntoView();
    rowTitle.focus({ preventScroll: true });
  };
  const rowCard = h("section.card.judged", {}, h("header", {}, rowTitle, narrowing), rowBody, notes);
  const newList = h("a.button", { href: "/api/new-list", download: "drive-list.xlsx" }, "Save an empty list");
  const start = h("section.card", {}, empty("No list yet", h("p", {}, START), h("div.actions", {}, newList)));
  const title = h("h1.unseen", {}, "Plant");
  const results = h("div.results", {}, title, start, top, set.element, columnCard, rowCard);
  const below = cue(results);
  const attributes = { "aria-label": "Drive list", onsubmit: (event) => event.preventDefault() };
  const sidebar = h("form.card.sidebar", attributes, form.elements, below.element);
  let [listed, drawn, sheet] = [null, null, null];

  /** The task's rows, while it is that of the page, stand in place of the quick ones. */
  function render() {
    set.show(listed);
    if (!listed) return;
    const answer = set.now().state === "done" ? set.now().answer : listed;
    const labels = filters(answer.rows);
    const only = chosen(
      "rows",
      labels.map(([value]) => value),
    );
    if (drawn?.answer === answer && drawn.only === only) return;
    if (drawn?.answer !== answer) {
      fill(top, lead(answer, showRows), correctionLine(), lostLine(), confirmedForList());
      fill(notes, footnotes(answer));
      below.say(tally(answer.rows));
    }
    drawn = { answer, only };
    const narrow = (rows) => state.set({ rows: rows === "all" ? null : rows });
    fill(narrowing, labels.length > 2 && segments("rows", labels, only, narrow, "Show"));
    fill(rowBody, rowTable(answer.rows.filter((row) => only === "all" || row.verdict === only)));
    rowCard.hidden = false;
  }

  const readColumns = latest({
    busy: columnBody,
    usable: true,
    done({ worksheets, columns, absent }) {
      form.offer(worksheets);
      const undone = (key) => (key ? focusKey(columnBody, key) : columnTitle.focus());
      fill(columnBody, columnTable(columns, undone));
      fill(columnCount, columnSummary(columns));
      columnCard.hidden = !columnBody.hasChildNodes();
      letGo(absent);
    },
    failed(error, retry) {
      fill(columnBody, problem(error, retry));
      fill(columnCount);
      columnCard.hidden = !retry; // the rows' refusal says the same
    },
  });

  const judge = latest({
    busy: top,
    done(answer) {
      listed = answer;
      rowCard.inert = false;
      form.blame(null);
      render();
    },
    failed(error, retry) {
      form.blame(error);
      fill(
        top,
        error.all.map((one) => problem(one, retry)),
        lostLine(),
      );
      below.say("See why the list is refused");
      rowCard.hidden = true;
    },
  });

  function update() {
    form.sync();
    const given = plantArguments();
    start.hidden = !!given.file;
    if (sheet !== `${given.file} ${given.worksheet}`) {
      if (!sheet?.startsWith(`${given.file} `)) form.offer([]);
      sheet = `${given.file} ${given.worksheet}`;
      fill(top, given.file && h("p.notice.plain", {}, "Reading the list…"));
      columnCard.hidden = rowCard.hidden = true;
      below.say(null);
    }
    readColumns(given.file ? route("list-columns", given) : null);
    if (judge(given.file ? route("list-rows", given) : null)) {
      [listed, drawn] = [null, null];
      rowCard.inert = true;
    }
    set.sync();
    render();
  }

  return { element: h("div.page.two.plant", {}, sidebar, results), update };
}
