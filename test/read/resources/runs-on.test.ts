import fc from "fast-check";
import { expectFault } from "../support";
import { shop, sound, warningsOf, waysOf } from "./support";

const resources = [
  "Resource|Count|Group",
  "Mill 1||Mills",
  "Mill 2||Mills; Big",
  "Press||Big",
  "Fitter|3|",
  "Cut or fold (2)||",
];
const table = (text, header = "Runs on", duration: any = 5) => [
  ["Operation", header, "Duration (h)"],
  ["A", text, duration],
];

test.each([
  ["Saw", "Saw:5"],
  [" mill  1 ", "Mill 1:5"],
  [7, "7:5"],
  ["Mill 1 or Mill 2", "Mill 1:5 / Mill 2:5"],
  ["Mill 1 OR Mill 1", "Mill 1:5"],
  ["Mill 1 oder Mill 2", "Mill 1:5 / Mill 2:5"],
  ["Mill 1, Mill 2 or Press", "Mill 1:5 / Mill 2:5 / Press:5"],
  ["Mill 1 (3 h) or Mill 2 (90 min)", "Mill 1:3 / Mill 2:1.5"],
  ["Mill 1 (1,5) or Mill 2", "Mill 1:1.5 / Mill 2:5"],
  ["Mills (2) or Press (4); Fitter", "Mill 1+Fitter:2 / Mill 2+Fitter:2 / Press+Fitter:4"],
  ["Press; Fitter x2", "Press+Fitter*2:5"],
  ["Press + 2 x Fitter", "Press+Fitter*2:5"],
  ["Press and Fitter ×3", "Press+Fitter*3:5"],
  ["Fitter; Fitter", "Fitter*2:5"],
  ["Mills", "Mill 1:5 / Mill 2:5"],
  ["Mills x2", "Mill 1+Mill 2:5"],
  ["Mills; Big", "Mill 1+Mill 2:5 / Mill 1+Press:5 / Mill 2+Press:5"],
  ["Cut or fold (2)", "Cut or fold (2):5"],
  ["Haas X2", "Haas X2:5"],
  ["Saw (old)", "Saw (old):5"],
  ["Pick & Pack", "Pick & Pack:5"],
  ["QA/QC", "QA/QC:5"],
  ["Line O 2", "Line O 2:5"],
])("Runs on %j", (text, ways) => {
  expect(waysOf(sound(table(text), { resources }))).toBe(ways);
});

test.each([
  ["Usable_Machines", "[0 1]", "0:5 / 1:5"],
  ["Usable machines", "['M1', 'M2']", "M1:5 / M2:5"],
  ["Usable machines", "[Mill 1]", "Mill 1:5"],
  ["Eligible machines", "Mill 1; Press", "Mill 1:5 / Press:5"],
  ["可用设备组编码", "LY-1，LY-2", "LY-1:5 / LY-2:5"],
  ["Resource Names", "Press,Fitter[200%]", "Press+Fitter*2:5"],
  ["Resource Names", "Fitter[50%],Cement[5 tons],Travel[$20]", "Fitter*0.5:5"],
  ["Resource Demand", "Fitter[2.0 #3];Press;", "Fitter*2+Press:5"],
])("under %s, %j", (header, text, ways) => {
  expect(waysOf(sound(table(text, header), { resources }))).toBe(ways);
});

test.each([
  ["Saw, Drill", /choice or all at once.*"Saw or Drill" or "Saw; Drill"/],
  ["Mill 1/Mill 2", /choice or all at once/],
  ["[0 1]", /choice or all at once/],
  ["Saw or", /lacks a name/],
  ["Fitter x4", /needs 4 of "Fitter", whose Count is 3 in resources!B5/],
  ["Welder x2", /Count is 1 unless one is given/],
  ["Mills x3", /group "Mills" has fewer than 3/],
  ["Press (1 h); Fitter (2 h)", /durations to resources that work at once/],
  ["Press (-1) or Mill 1", /negative/],
  ["Mill 1 or Mill 2 and Fitter", /mixes a choice/],
  [{ error: "#N/A" }, /the error #N\/A/],
])("Runs on %j is refused", (text, message) => {
  expectFault(shop(table(text), { resources }).faults, "B2", message);
});

test("choices with their own durations need no Duration, and take Setup on top", () => {
  const reading = sound(["Name|Runs on|Setup (h)|Duration (h)", "A|M1 (3) or M2 (4)|1|"]);
  expect([waysOf(reading), reading.problem.duration[0]]).toEqual(["M1:4 / M2:5", 4]);
  expectFault(shop(table("M1 (3) or M2", "Runs on", "")).faults, "B2", /some choices no duration/);
  expect(waysOf(sound(["Name|Runs on", "A|M1 (3 h) or M2 (4 h)"]))).toBe("M1:3 / M2:4");
  expect(waysOf(sound(["Name|Runs on", "A|M1 (3 h) or M2 (4 h)"]))).toBe("M1:3 / M2:4");
});

test("rows that are alike share their modes, and a table with no resources has none", () => {
  const { problem } = sound(["Name|Runs on|Duration", "A|Saw|1", "B|Saw|1", "C||2"]);
  expect(problem.modes[0]).toBe(problem.modes[1]);
  expect(problem.modes[2]).toEqual([{ duration: 2, demands: [] }]);
  expect(sound(["Name|Runs on|Duration", "A||1"]).problem.modes).toEqual([]);
});

test("work that has started is warned of until Fixed on settles its choice", () => {
  const rows = (on) => [
    "Name|Runs on|Duration|Actual start|Fixed on",
    `A|M1 (2) or M2 (3)|1|0|${on}`,
  ];
  expect(warningsOf(sound(rows("")))).toEqual([expect.stringMatching(/offers a choice in B2/)]);
  const settled = sound(rows("m2"));
  expect([waysOf(settled), warningsOf(settled)]).toEqual(["M2:3", []]);
  expect(settled.table.jobs.offered).toEqual({ 0: [[0], [1]] });
  expectFault(shop(rows("M3")).faults, "E2", /offers "M1" or "M2"/);
});

describe("spelling", () => {
  const rows = (...names) => ["Name|Runs on|Duration", ...names.map((it, at) => `T${at}|${it}|1`)];

  test("a resource that appears once, a letter from another, is a warning", () => {
    expect(warningsOf(sound(rows("Lathe", "Lathe", "Lahte")))).toEqual([
      expect.stringMatching(/^B4: "Lahte" appears only here.*Did you mean "Lathe"/),
    ]);
  });

  test("so is one that is a letter from a group, however often it appears", () => {
    expect(warningsOf(sound(rows("Mils", "Mils"), { resources }))).toEqual([
      expect.stringMatching(/^B2: "Mils" is not among the resources.*"Mills"/),
    ]);
  });

  test("but not where machines are numbered or lettered", () => {
    const names = ["Mill 1", "Mill 2", "Mill 12", "Oven A", "Oven B", "M01", "M02", "VatA", "VatB"];
    expect(warningsOf(sound(rows(...names)))).toEqual([]);
  });

  test("hours for a misspelt resource are refused, and for an unknown one warned of", () => {
    const down = (name) => ({ downtime: ["Resource|From|To", `${name}|1|2`] });
    expectFault(shop(rows("Lathe"), down("Lath")).faults, "downtime!A2", /mean "Lathe"/, "Lathe");
    expect(warningsOf(sound(rows("Lathe"), down("Kiln")))).toEqual([
      expect.stringMatching(/No operation runs on "Kiln"/),
    ]);
    const counted = sound(rows("Oven", "Oven"), { resources: ["Resource|Count", "Ovn|3"] });
    expect(warningsOf(counted)).toEqual([expect.stringMatching(/^resources!A2.*mean "Oven"/)]);
  });
});

test("Can pause is yes unless it says no", () => {
  const rows = (...cells) => [["Duration", "Can pause"], ...cells.map((cell) => [1, cell])];
  const { problem } = sound(rows("", "Yes", " NO ", false, 0, "nein", true));
  expect([...problem.canPause]).toEqual([1, 1, 0, 0, 0, 0, 1]);
  expectFault(shop(rows("maybe")).faults, "B2", /yes or no/);
});

test("limits are named at once", () => {
  const many = (count, on) => [
    ["Runs on", "Duration"],
    ...Array.from({ length: count }, (_, at) => [on(at), 1]),
  ];
  expectFault(shop(many(20_001, () => "Saw")).faults, "A20002", /20,000 operations/);
  expectFault(shop(many(2002, (at) => `M${at % 2001}`)).faults, "A2002", /2,000 resources/);
  expect(shop(many(2500, (at) => `M${at}`)).ok).toBe(true);
  const crew = ["Resource|Group", ...Array.from({ length: 40 }, (_, at) => `P${at}|Crew`)];
  expectFault(shop(table("Crew x20"), { resources: crew }).faults, "B2", /limit of 2,000/);
});

test("any text gives modes or a fault in its cell", () => {
  const pieces = [
    ..."()[]{};,/|+&*×%#'\n 0129.-xXé乾",
    " or ",
    " and ",
    " x",
    "Mills",
    "Fitter",
    " h",
    "1e99",
  ];
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }),
  );
  const headers = fc.constantFrom("Runs on", "Usable machines", "Resource names");
  const long = ["(", "a x1 ", "[1]", "a or ", "a;", " ", "9"].map((it) => [
    `a${it.repeat(6000 / it.length)}b`,
    "Runs on",
  ]);
  fc.assert(
    fc.property(texts, headers, (text, header) => {
      const { ok, faults, problem } = shop(table(text, header), { resources });
      const isSound = ({ duration, demands }) =>
        duration >= 0 &&
        duration < Infinity &&
        demands.every(
          ({ resource, amount }) => amount > 0 && amount <= problem.resources[resource].capacity,
        );
      expect(
        ok ? problem.modes.flat().every(isSound) : faults.every(({ cells }) => cells.length > 0),
      ).toBe(true);
    }),
    { seed: 15, numRuns: 600, examples: long as any },
  );
});
