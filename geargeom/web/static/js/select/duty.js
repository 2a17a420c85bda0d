// The duty form. Its keys in the address are the flags of `geargeom select`.

import { h } from "../dom.js";
import { Form } from "../form.js";
import { makers } from "../makers.js";
import { ask, route } from "../server.js";
import * as state from "../state.js";
import { suggest } from "../suggest.js";
import { capital, folded, spaced } from "../words.js";

const named = (blank, ...values) => [["", blank], ...values.map((value) => [value, capital(spaced(value))])];
const section = (title, ...fields) => h("fieldset", {}, h("legend", {}, title), h("div.fields", {}, fields));
const isCoupling = (type) => type.kind === "coupling";
const LANGUAGES = { en: "English", es: "español", pt: "português" };

function machineEntries({ common, machines }) {
  const shared = Object.entries(LANGUAGES).flatMap(([code, language]) =>
    common.flatMap((names) =>
      names[code].map((value, place) => ({ value, place, note: code === "en" ? "" : `${language}: ${names.en[0]}` })),
    ),
  );
  shared.sort((a, b) => (a.place > 0) - (b.place > 0) || !!a.note - !!b.note || a.value.localeCompare(b.value));
  const listed = machines.flatMap((row) => {
    const note = `${makers.find((maker) => maker.id === row.catalog).maker}: ${row.factor}`;
    return [row.name, row.printed].map((value) => ({ value, note }));
  });
  const seen = new Set([""]);
  return [...shared, ...listed].filter(({ value }) => !seen.has(folded(value)) && seen.add(folded(value)));
}

function service(form) {
  const drivers = [
    ...named("Electric motor", "steam-turbine", "water-turbine"),
    ...[1, 2, 3, 4, 6, 8].map((count) => [`engine-${count}`, `Engine, ${count}-cylinder`]),
  ];
  const machine = form.text("machine", "Driven machine", {
    wide: true,
    keep: true,
    hint: "English, español or português",
  });
  let entries = [];
  suggest(form.input("machine"), () => entries);
  ask(route("machines")).then(
    (answer) => (entries = machineEntries(answer)),
    () => {},
  ); // a typed name still works
  return section(
    "Service",
    form.either(
      "Service by",
      ["Driven machine", machine],
      ["Service factor", form.text("service_factor", "Service factor", { keep: true, wide: true })],
    ),
    form.text("hours", "Running time", { unit: "h/day", hint: "24" }),
    form.text("starts", "Starts", { unit: "1/h", hint: "1" }),
    form.text("ambient", "Ambient", { unit: "°C", hint: "20" }),
    form.text("duty_cycle", "Duty cycle", { unit: "%", hint: "100" }),
    form.choice("driver", "Driver", drivers),
    form.text("life", "Required life", { unit: "h" }),
  );
}

function limits(form) {
  const types = makers.flatMap((maker) => maker.types.map((type) => [type.id, `${type.id}: ${type.description}`]));
  return form.fold(
    "Narrow the choice",
    form.choice("catalog", "Maker", [["", "All"], ...makers.map((maker) => [maker.id, maker.maker])]),
    form.choice("type", "Type", [["", "All"], ...types]),
    form.choice("layout", "Layout", named("Any", "parallel", "right-angle", "coaxial")),
    form.choice("output", "Output shaft", named("Any", "solid", "hollow")),
    form.choice(
      "mounting",
      "Mounting",
      named("Any", "housing", "foot", "base", "side-foot", "torque-arm", "flange", "extender"),
    ),
    form.choice("max_cooling", "Max cooling", named("Any", "none", "fan", "coil", "fan+coil")),
    form.text("min_margin", "Min margin", { unit: "%", hint: "0" }),
    form.text("speed_tolerance", "Speed tolerance", { unit: "%", hint: "10" }),
    form.text("machine_shaft", "Machine shaft", { unit: "mm" }),
    form.text("max_envelope", "Max envelope", { unit: "mm", hint: "L x W x H" }),
  );
}

function build() {
  const form = new Form();
  const quantity = (name, label, unit) => form.text(name, label, { unit, keep: true });
  const starts = [
    ["", "Not given"],
    ["dol", "Direct on line"],
    ["soft", "Soft starter"],
    ["vfd", "Inverter"],
  ];
  const element = h(
    "form.card.sidebar.duty",
    { "aria-label": "Duty", onsubmit: (event) => event.preventDefault() },
    section(
      "Load",
      form.either(
        "Load by",
        ["Power", quantity("power", "Absorbed power", "kW")],
        ["Torque", quantity("torque", "Output torque", "N·m")],
      ),
      form.text("speed", "Input speed", { unit: "rpm" }),
      form.either(
        "Reduction by",
        ["Ratio", quantity("ratio", "Ratio", ": 1")],
        ["Output", quantity("output_speed", "Output speed", "rpm")],
        [
          "Belt",
          quantity("belt_speed", "Belt speed", "m/s"),
          form.text("drum_diameter", "Drum diameter", { unit: "mm" }),
        ],
        [
          "Coupling",
          quantity("shaft_diameter", "Driving shaft", "mm"),
          form.text("second_shaft", "Driven shaft", { unit: "mm", hint: "same" }),
        ],
      ),
    ),
    service(form),
    limits(form),
    form.fold(
      "Motor and start",
      form.text("motor_power", "Motor power", { unit: "kW", hint: "next standard" }),
      form.choice("start", "Start", starts),
      form.text("start_torque", "Start torque", { unit: "× rated" }),
      form.text("min_speed", "Min speed", { unit: "rpm", hint: "on inverter" }),
      form.tick("double_input", "The input shaft runs through the unit"),
    ),
    form.fold(
      "Loads on the output shaft",
      form.text("radial_load", "Radial load", { unit: "N" }),
      form.text("axial_load", "Axial load", { unit: "N" }),
      form.choice("element", "Element", named("None", "coupling", "sprocket", "gear", "v-belt", "flat-belt")),
      form.text("pitch_diameter", "Pitch diameter", { unit: "mm" }),
      form.text("load_distance", "Load distance", { unit: "mm", hint: "mid shaft" }),
    ),
  );
  return { form, element };
}

let built;
export const dutyForm = () => (built ??= build());

/** The address of the selection for the duty in the state; null if nothing is filled in. */
export function selectionRoute() {
  const { second_shaft: second, ...duty } = dutyForm().form.values();
  if (!Object.keys(duty).length) return null;
  const forCoupling = state.get("shaft_diameter") !== null;
  if (forCoupling && !duty.shaft_diameter && !duty.catalog) {
    duty.catalog = makers
      .filter((maker) => maker.types.every(isCoupling))
      .map((maker) => maker.id)
      .join(",");
  }
  return route("select", { ...duty, shaft_diameter: [duty.shaft_diameter, second] });
}
