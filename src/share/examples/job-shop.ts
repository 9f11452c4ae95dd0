import { HEADERS } from "../../read";
import { at, CLOCK, GENERAL, inputOf, tableOf, TEXT, type Example } from "./example";

const MOMENT = "ddd d mmm hh:mm";

/** The week runs from Wednesday 4 March 2026. */
const [WED, THU, FRI, MON, TUE] = [0, 1, 2, 5, 6].map((days) => 46_085 + days);

/** An order must be ready when the lorry leaves on its day. */
const LORRY = at(16);

const MILLS = "Mill 1 or Mill 2";

type Step = [operation: string, runsOn: string, setup: number, timePerPiece: number];

/** Each part's steps, in minutes. */
// prettier-ignore
const ROUTINGS = {
  "Drive shaft": [["Cut", "Saw", 15, 3], ["Turn", "Lathes", 45, 14], ["Mill keyway", MILLS, 30, 6], ["Grind", "Grinder", 30, 10]],
  "Flange": [["Cut", "Saw", 15, 2], ["Turn", "Lathes", 30, 7], ["Drill", "Drill", 30, 5]],
  "Bearing housing": [["Mill", MILLS, 60, 25], ["Bore", "Lathes", 45, 10], ["Drill", "Drill", 20, 8], ["Press bearing", "Press; Fitter", 15, 7]],
  "Bracket": [["Cut", "Saw", 10, 1], ["Bend", "Press", 40, 2], ["Drill", "Drill", 20, 2]],
  "Valve block": [["Cut", "Saw", 15, 5], ["Mill", "Mill 1", 90, 35], ["Drill", "Drill", 30, 15], ["Fit and test", "Fitter", 15, 18]],
  "Roller": [["Cut", "Saw", 15, 4], ["Turn", "Lathes", 30, 18], ["Grind", "Grinder", 30, 15], ["Press bushes", "Press; Fitter", 15, 5]],
  "Base plate": [["Mill", MILLS, 45, 20], ["Grind", "Grinder", 20, 12], ["Drill", "Drill", 20, 6]],
} satisfies Record<string, Step[]>;

type Order = [part: keyof typeof ROUTINGS, quantity: number, materialIn: number, due: number];

const ORDERS: Order[] = [
  ["Flange", 44, WED, WED],
  ["Bearing housing", 12, WED, THU],
  ["Drive shaft", 18, WED, THU],
  ["Bracket", 60, WED, WED],
  ["Valve block", 10, WED, THU],
  ["Base plate", 15, WED, THU],
  ["Roller", 16, WED, THU],
  ["Drive shaft", 30, WED, FRI],
  ["Flange", 70, WED, FRI],
  ["Bearing housing", 20, WED, FRI],
  ["Base plate", 24, WED, FRI],
  ["Bracket", 140, THU, FRI],
  ["Valve block", 10, THU, FRI],
  ["Roller", 22, THU, MON],
  ["Drive shaft", 28, THU, MON],
  ["Bearing housing", 20, THU, MON],
  ["Flange", 50, THU, MON],
  ["Base plate", 20, THU, MON],
  ["Valve block", 10, FRI, MON],
  ["Bracket", 100, FRI, MON],
  ["Roller", 16, FRI, TUE],
  ["Bearing housing", 18, FRI, TUE],
  ["Drive shaft", 24, FRI, TUE],
  ["Base plate", 15, MON, TUE],
  ["Flange", 45, MON, TUE],
];

export const JOB_SHOP: Example = {
  id: "job-shop",
  title: "Job shop",
  description:
    "A machine shop's week: 25 orders on 8 machines, in two shifts with the weekend off. " +
    "The one fitter works days only, and Mill 2 has a service on Thursday.",
  ...tableOf(
    [
      [HEADERS.order, TEXT],
      ["Part", TEXT],
      [HEADERS.step, GENERAL],
      ["Operation", TEXT],
      [HEADERS.runsOn, TEXT],
      [HEADERS.quantity, GENERAL],
      [`${HEADERS.setup} (min)`, GENERAL],
      [`${HEADERS.timePerPiece} (min)`, GENERAL],
      [HEADERS.earliestStart, MOMENT],
      ["Due", MOMENT],
    ],
    ORDERS.flatMap(([part, quantity, materialIn, due], order) =>
      ROUTINGS[part].map(([operation, runsOn, setup, timePerPiece], step) => [
        ...[`WO-${101 + order}`, part, 10 * (step + 1), operation, runsOn],
        ...[quantity, setup, timePerPiece, step === 0 ? materialIn + at(6) : null, due + LORRY],
      ]),
    ),
  ),
  inputs: {
    resources: inputOf("resources", { Count: GENERAL }, [
      ["Saw", 1, null],
      ["Lathe 1", 1, "Lathes"],
      ["Lathe 2", 1, "Lathes"],
      ["Mill 1", 1, null],
      ["Mill 2", 1, null],
      ["Drill", 1, null],
      ["Grinder", 1, null],
      ["Press", 1, null],
      ["Fitter", 1, null],
    ]),
    shifts: inputOf("shifts", { From: CLOCK, To: CLOCK }, [
      [null, "Mon-Fri", at(6), at(14)],
      [null, "Mon-Fri", at(14), at(22)],
      ["Fitter", "Mon-Fri", at(7), at(12)],
      ["Fitter", "Mon-Fri", at(12, 30), at(15, 30)],
    ]),
    downtime: inputOf("downtime", { "Closed from": MOMENT, "Closed to": MOMENT }, [
      ["Mill 2", THU + at(6), THU + at(10), "Service"],
    ]),
  },
  goal: "total",
};
