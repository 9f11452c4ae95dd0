import { expectFault, notesOf } from "../support";
import { NOW, shop, sound, warningsOf } from "./support";

const table = (header = "Family", last = "Light") => [
  `Runs on|${header}|Duration (min)`,
  "Mixer|Dark|30",
  "Oven|dark|30",
  `Mixer|${last}|30`,
];
const timesOf = ({ problem }) => problem.resources.map((it) => it.changeovers?.times.join(" "));

test.each([
  ["From|To|Changeover", "Dark|Light|20", "LIGHT|dark|5"],
  ["Cleaning", "", "from|to|Time (h)|Note", "Dark|Light|20 min|wet", "Light|Dark|0:05|"],
  ["From|To|Changeover", "*||5", "Dark|any|20"],
  ["From|To|Changeover", "||h", "Dark|Light|20 min", "Light|Dark|5 min"],
  ["Week 10|Line 2", "|Dark|Light|Remark", "|s|s|", "Dark|0|1200|wet", "Light|300|0|"],
  ["From|Dark|Light", "Dark|0|20", "Light|5|0"],
  ["Changeovers (s)", "|Light|Dark", "Dark|1200|-", "Light|x|300"],
])("a list or a matrix, case %#", (...changeovers) => {
  const reading = sound(table(), { changeovers });
  expect(timesOf(reading)).toEqual(["0 20 5 0", "0 20 5 0"]);
  expect(reading.problem.resources[0].changeovers).toBe(reading.problem.resources[1].changeovers);
  expect([[...reading.problem.family], reading.table.jobs.families]).toEqual([
    [0, 0, 1],
    ["Dark", "Light"],
  ]);
});

test("a resource's own rows win over those for all", () => {
  const changeovers = [
    "From|To|Changeover|Resource",
    "Dark|Light|9|Oven",
    "Dark|Light|20|",
    "Light|Dark|5|",
  ];
  expect(timesOf(sound(table(), { changeovers }))).toEqual(["0 20 5 0", "0 9 5 0"]);
});

const LIST = ["From|To|Changeover", "Dark|Light|20", "Light|Dark|5"];

test("Product is the family only where the changeovers name its values", () => {
  expect(timesOf(sound(table("Product"), { changeovers: LIST }))[0]).toBe("0 20 5 0");
  expect(sound(table("Product")).table.jobs.families).toEqual([]);
  const other = sound(table("Product"), { changeovers: ["From|To|Changeover", "Red|Blue|1"] });
  expect(warningsOf(other)).toEqual([expect.stringMatching(/no effect/)]);
});

test("a family that no changeover names is noted, or warned of where it looks misspelt", () => {
  expect(warningsOf(sound(table("Family", "Ligth"), { changeovers: LIST }))).toEqual([
    expect.stringMatching(/^B4: .*mean "Light"/),
  ]);
  expect(notesOf(sound(table("Family", "Milk"), { changeovers: LIST }))).toMatch(/names "Milk"/);
});

test("resources of which there are several have none", () => {
  const resources = ["Resource|Count", "Oven|2"];
  const reading = sound(table(), { resources, changeovers: LIST });
  expect(timesOf(reading)).toEqual([undefined, "0 20 5 0"]);
  expect(notesOf(reading)).toMatch(/No changeovers are planned on "Oven"/);
  const changeovers = ["From|To|Changeover|Resource", "Dark|Light|9|Oven"];
  expectFault(shop(table(), { resources, changeovers }).faults, "changeovers!D2", /Count of 1/);
});

test.each([
  [[...LIST, "dark|light|21"], "C4", /C2 gives the same changeover another length/],
  [["From|To|Changeover", "Dark|Light|-1"], "C2", /negative/],
  [["From|To|Changeover", "Dark|Light|"], "C2", /blank/],
  [["From|To", "Dark|Light"], "B1", /headed Changeover/],
])("faults, case %#", (changeovers, cell, message) => {
  expectFault(shop(table(), { changeovers }).faults, `changeovers!${cell}`, message);
});

test("a missing unit beside dates is one fault", () => {
  expectFault(
    shop(table(), { changeovers: LIST, now: NOW }).faults,
    "changeovers!C2",
    /needs a unit/,
  );
});

test("a share of a resource with changeovers takes all of it", () => {
  const rows = ["Resource names|Family|Duration", "Mixer[50%]|Dark|1", "Mixer|Light|1"];
  const amountWith = (extras) => sound(rows, extras).problem.modes[0][0].demands[0].amount;
  expect([amountWith({}), amountWith({ changeovers: LIST })]).toEqual([0.5, 1]);
});
