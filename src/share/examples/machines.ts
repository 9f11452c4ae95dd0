import { HEADERS } from "../../read";
import { at, CLOCK, GENERAL, SPAN, tableOf, TEXT, type Example } from "./example";

function standardColumns(span: string, time: string): [string, string][] {
  return [
    [HEADERS.machine, TEXT],
    [HEADERS.duration, span],
    [HEADERS.earliestStart, time],
    [HEADERS.latestStart, time],
    [HEADERS.windowStart, time],
    [HEADERS.windowEnd, time],
    [HEADERS.waitsFor, TEXT],
    [HEADERS.nextEarliest, time],
    [HEADERS.nextLatest, time],
  ];
}

export const PAPER: Example = {
  id: "paper",
  title: "Five machines",
  description:
    "The worked example of Sok and Zimmermann's paper, in plain numbers. " +
    "M4 and M5 take longer than their windows, so some penalty cannot be avoided.",
  ...tableOf(standardColumns(GENERAL, GENERAL), [
    ["M1", 2, 0, 10, 1, 4, "M1; M2; M3", 6, 10],
    ["M2", 3, 0, 10, 1, 4, "M2; M4", 5, 10],
    ["M3", 1, 0, 10, 1, 5, "M1; M2; M3", 7, 10],
    ["M4", 4, 0, 10, 3, 5, "M1; M4; M5", 8, 10],
    ["M5", 5, 0, 10, 3, 5, "M1; M2; M3; M5", 6, 10],
  ]),
  goal: "minmax",
};

export const NIGHT_SHIFT: Example = {
  id: "night-shift",
  title: "Night shift",
  description:
    "A heat-treatment line in clock times, across midnight. " +
    "One furnace has to run late so that the Quench Tank is not ready too soon.",
  // prettier-ignore
  ...tableOf(standardColumns(SPAN, CLOCK), [
    ["Furnace 1", at(4, 30), at(21), at(1), at(22), at(3), "Furnace 1; Quench Tank", null, at(4, 30)],
    ["Furnace 2", at(5), at(21, 30), at(0, 30), at(22), at(2, 30), "Furnace 2; Quench Tank", null, at(4, 30)],
    ["Quench Tank", at(1, 15), at(23), at(3), at(0, 30), at(2, 30), "Furnace 1; Furnace 2", at(3, 20), at(4)],
    ["Washer", at(0, 45), at(22), null, at(1, 30), at(3), "Quench Tank", null, null],
    ["Temper Oven", at(2, 30), at(23), at(3, 30), at(1), at(4), "Washer; Temper Oven", null, at(5)],
    ["Inspection", at(1), at(1), at(5), at(4), at(5, 30), "Temper Oven", at(4, 10), at(5, 30)],
  ]),
  goal: "efficient",
};

export const DOCK: Example = {
  id: "dock",
  title: "Loading dock",
  description:
    "Five trucks unload, and three vans leave once their goods are in. " +
    "The vans only wait, and a matrix marks which trucks each waits for.",
  ...tableOf(
    [
      [HEADERS.machine, TEXT],
      [`${HEADERS.duration} (min)`, GENERAL],
      [HEADERS.earliestStart, CLOCK],
      [HEADERS.windowStart, CLOCK],
      [HEADERS.windowEnd, CLOCK],
      [HEADERS.nextEarliest, CLOCK],
      [HEADERS.nextLatest, CLOCK],
    ],
    [
      ["Truck 1", 50, at(4), at(4, 10), at(5, 30), null, null],
      ["Truck 2", 80, at(4), at(4, 30), at(6), null, null],
      ["Truck 3", 40, at(4, 30), at(5), at(6), null, null],
      ["Truck 4", 60, at(5), at(5, 15), at(6, 30), null, null],
      ["Truck 5", 35, at(5, 30), at(6), at(6, 45), null, null],
      ["North van", null, null, null, null, at(5, 15), at(5, 40)],
      ["South van", null, null, null, null, at(6, 15), at(6, 30)],
      ["East van", null, null, null, null, at(7), at(7, 20)],
    ],
  ),
  links: [
    [null, "Truck 1", "Truck 2", "Truck 3", "Truck 4", "Truck 5"],
    ["North van", "x", "x", null, null, null],
    ["South van", null, "x", "x", "x", null],
    ["East van", null, null, "x", null, "x"],
  ],
  goal: "efficient",
};
