// A reducer in two views, with its dimensions. The input lies toward the right, and in the plan the output points up.

import { box, leader, level, line, ring, span, upright, word } from "./shapes.js";

export const SIZE = [420, 300];
const MUTE = { mute: true }; // a field's second dimension, with no label

function holes(columns, [top, bottom]) {
  const [first, last] = [columns[0], columns.at(-1)];
  const rings = columns.flatMap((x) => [top, bottom].map((y) => ({ ...ring("hole", x, y, 5), field: "holes" })));
  return [box("foot", first - 16, top - 11, last + 16, bottom + 11), ...rings];
}

function transversePlan({ layout, hollow }) {
  const parallel = layout === "parallel";
  const output = hollow
    ? [
        box("body", 128, 78, 172, 222),
        box("bore", 138, 78, 162, 222),
        level("output_shaft", 58, [138, 78], [162, 78], { label: [150, 50] }),
        upright("output_shaft", 182, [172, 222], [172, 78], MUTE),
      ]
    : [
        box("body", 126, 78, 174, 104),
        box("shaft", 135, 34, 165, 78),
        level("output_shaft", 20, [135, 34], [165, 34], MUTE),
        upright("output_shaft", 188, [174, 78], [165, 34], { label: [234, 60] }),
      ];
  const input = parallel
    ? [
        box("body", 232, 196, 260, 222),
        box("shaft", 238, 222, 254, 254),
        line("axis", [246, 170], [246, 258]),
        level("input_shaft", 266, [238, 254], [254, 254], MUTE),
        upright("input_shaft", 220, [238, 254], [232, 222], { label: [186, 250] }),
        upright("input_shoulder", 340, [260, 222], [315, 150], { label: [340, 238] }),
      ]
    : [
        box("body", 300, 134, 326, 166),
        box("shaft", 326, 142, 372, 158),
        upright("input_shaft", 386, [372, 158], [372, 142], MUTE),
        level("input_shaft", 122, [326, 134], [372, 142], { label: [352, 114] }),
        level("input_shoulder", 250, [150, 226], [326, 166]),
      ];
  const [top, bottom] = [hollow ? 78 : 34, parallel ? 254 : hollow ? 222 : 218];
  return {
    feet: [
      ...holes([100, 195, 290], [93, 207]),
      level("hole_offset", 250, [100, 207], [150, 226], { label: [122, 266] }),
      level("hole_span", 292, [100, 207], [290, 207], { part: 0 }),
      upright("hole_span", 26, [100, 207], [100, 93], { part: 1 }),
      leader("hole_diameter", [294, 89], [314, 66], [330, 60]),
      { field: "holes", label: [226, 98] },
    ],
    rest: [
      box("body", 90, 104, 300, 196),
      ...output,
      ...input,
      line("axis", [70, 150], [parallel ? 315 : 378, 150]),
      line("axis", [150, top - 8], [150, 228]),
      upright("output_shoulder", 60, [70, 150], [126, 78], { label: [62, 70] }),
      upright("overall", 412, [parallel ? 254 : 306, bottom], [172, top], { part: 1 }),
    ],
  };
}

function transverseSide({ layout, hollow, hangs }) {
  const parallel = layout === "parallel";
  const input = parallel
    ? [
        ring("body", 250, 122, 15),
        ring("shaft", 250, 122, 8),
        line("axis", [228, 122], [272, 122]),
        line("axis", [250, 100], [250, 144]),
        word("input", 250, 96),
        span("centre_distance", [150, 150], [250, 122], [], { label: [238, 166] }),
      ]
    : [
        box("body", 300, 106, 326, 138),
        box("shaft", 326, 114, 372, 130),
        line("axis", [280, 122], [378, 122]),
        word("input", 350, 106),
      ];
  const arm = [
    line("body", [250, 222], [262, 262], [284, 262], [296, 222]),
    ring("hole", 273, 250, 5),
    word("torque arm", 273, 280),
  ];
  return {
    feet: [
      box("foot", 84, 222, 306, 236),
      line("ground", [40, 236], [392, 236]),
      upright("axis_height", 52, [84, 236], [116, 150]),
      upright("input_height", parallel ? 340 : 392, [306, 236], [parallel ? 272 : 378, 122]),
    ],
    rest: [
      box("body", 90, 70, 300, 222),
      ...(hangs ? arm : []),
      ring("body", 150, 150, 25),
      ring(hollow ? "hole" : "shaft", 150, 150, hollow ? 12 : 15),
      line("axis", [116, 150], [184, 150]),
      line("axis", [150, 116], [150, 184]),
      word("output", 150, 198),
      ...input,
      level("overall", 44, [84, 222], parallel ? [306, 222] : [372, 114], { part: 0 }),
      upright("overall", 20, hangs ? [262, 262] : [40, 236], [90, 70], { part: 2 }),
    ],
  };
}

/** The shafts of a coaxial unit, at the heights of their axes. */
const inLine = (hollow, output, input) => [
  box("body", 112, output - 25, 132, output + 25),
  hollow ? box("bore", 112, output - 14, 168, output + 14) : box("shaft", 56, output - 14, 112, output + 14),
  box("body", 292, input - 16, 318, input + 16),
  box("shaft", 318, input - 8, 362, input + 8),
  line("axis", [hollow ? 104 : 48, output], [210, output]),
  line("axis", [210, input], [370, input]),
];

function coaxialPlan({ hollow }) {
  const [start, end] = hollow ? [112, 168] : [56, 112];
  return {
    feet: [
      ...holes([160, 276], [93, 207]),
      level("hole_offset", 254, [112, 175], [160, 207], { label: [128, 270] }),
      level("hole_span", 254, [160, 207], [276, 207], { part: 0, label: [226, 270] }),
      upright("hole_span", 24, [160, 207], [160, 93], { part: 1 }),
      leader("hole_diameter", [280, 211], [304, 230], [348, 238]),
      { field: "holes", label: [218, 98] },
    ],
    rest: [
      box("body", 132, 104, 292, 196),
      ...inLine(hollow, 150, 150),
      level("output_shaft", 116, [start, 136], [end, 136], { label: [72, 109] }),
      upright("output_shaft", start - 14, [start, 164], [start, 136], MUTE),
      level("input_shaft", 122, [318, 134], [362, 142], { label: [352, 114] }),
      upright("input_shaft", 378, [362, 158], [362, 142], MUTE),
      level("input_shoulder", 50, [112, 125], [318, 134]),
      upright("overall", 412, [292, 218], [292, 82], { part: 1 }),
    ],
  };
}

function coaxialSide({ hollow }) {
  return {
    feet: [
      box("foot", 144, 222, 292, 236),
      line("ground", [50, 236], [392, 236]),
      upright("axis_height", 70, [144, 236], [104, 150], { label: [70, 254] }),
      upright("input_height", 386, [292, 236], [370, 142]),
    ],
    rest: [
      box("body", 132, 70, 292, 222),
      ...inLine(hollow, 150, 142),
      word("output", 82, 126),
      word("input", 340, 122),
      level("overall", 44, hollow ? [112, 125] : [56, 136], [362, 134], { part: 0 }),
      upright("overall", 20, [50, 236], [132, 70], { part: 2 }),
    ],
  };
}

/** By title. The feet of a unit that `hangs` on the machine's shaft, and their dimensions, are `absent`. */
export function figuresOf(kind) {
  const [side, plan] = kind.layout === "coaxial" ? [coaxialSide, coaxialPlan] : [transverseSide, transversePlan];
  const whole = ({ feet, rest }) => [...feet.map((shape) => ({ ...shape, absent: kind.hangs })), ...rest];
  return { "From the side": whole(side(kind)), "From above": whole(plan(kind)) };
}
