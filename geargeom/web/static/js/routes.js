// The OpenAPI description, for reading.

import { fill, h } from "./dom.js";
import { problem, source, table } from "./parts.js";
import { latest } from "./server.js";

function operation([path, methods]) {
  const [[method, get]] = Object.entries(methods);
  const rows = (get.parameters ?? []).map((one) => [
    h("code", {}, one.name),
    one.required ? "required" : "",
    one.description,
  ]);
  const keys = Object.keys(get.responses[200].content["application/json"]?.schema?.properties ?? {});
  return h(
    "details",
    {},
    h("summary", {}, h("code", {}, `${method.toUpperCase()} ${path}`), source(get.summary)),
    keys.length > 0 &&
      h(
        "p",
        {},
        "Its answer has ",
        keys.map((key, index) => [index > 0 && ", ", h("code", {}, key)]),
        ".",
      ),
    rows.length > 0 && table(["Argument", "", "Meaning"], rows),
  );
}

export function routesView() {
  const card = h("section.card.routes");
  const read = latest({
    busy: card,
    done({ info, paths }) {
      const title = h("div", {}, h("h1", {}, "JSON API"), source(`${info.title} ${info.version}`));
      const header = h("header", {}, title, h("a.button", { href: "/openapi.json" }, "openapi.json"));
      fill(card, header, h("p", {}, info.description), Object.entries(paths).map(operation));
    },
    failed: (error, retry) => fill(card, problem(error, retry)),
  });
  return { element: h("div.page", {}, card), update: () => read("/openapi.json") };
}
