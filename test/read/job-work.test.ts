import { durationsOf, jobFaults, jobs, linksOf, warningsOf } from "./job-support";
import { expectFault, grid, HOUR } from "./support";

test.each([
  ["Setup|Duration|Qty|Time per piece", "1|2|3|4", 15],
  ["Qty|Rate", "30|4", 7.5],
  ["Setup (min)|Qty|Pieces per hour", "5|30|120", 20],
  ["Setup (min)|Qty|Rate", "5|30 pcs|120/h", 20],
  ["Setup (min)|Qty|Time per piece", "5|30|20 s/pc", 15],
  ["Qty|Run (h/100)", "250|2", 5],
  ["Qty|Cycle time (s)|Cavities", "9|30|4", 90],
  ["Setup|Qty|Time per piece|UoM", "1|3|2|hrs", 7],
  ["Duration|UoM", "2|pcs", 2],
  ["Duration|UoM|Due (h)", "2|m|9", 2],
  ["Runs on|Due (min)", "Saw (2 h)|9", 120],
  ["Task|Runs on", "A|Saw (3 h) or Mill (2 h)", 2],
  ["Duration|Milestone|Due", "|Yes|4", 0],
  ["Qty|Unit time", "3|2", 6],
  ["Duration", "3 days?", 3],
  ["Durata", "1,5 giorni", 1.5],
  ["Duration (mm:ss)|Due (s)", "02:30|9", 150],
])("%s: %s takes %d", (head, row, length) => {
  expect(durationsOf(grid(head, row))).toEqual([length]);
});

test("a small time per piece is not rounded before it is multiplied", () => {
  const cells = grid("Qty|Rate (pcs/h)|Release date", "3601|3601|08:00");
  expect(durationsOf(cells)).toEqual([HOUR]);
});

test.each([
  ["Task|Run (min/pc)", "A|2", "B1", /a time per piece, but there is no Quantity/],
  ["Qty|Run (min/pc)", "|2", "A2", /B2 needs one/],
  ["Qty|Rate", "3|0", "B2", /not a rate/],
  ["Qty|Rate", "2k|1", "A2", /must be a number/],
  ["Qty|Rate", "2|30 min", "B2", /not a rate/],
  ["Qty|Rate", "-3|1", "A2", /0 or more/],
  ["Qty|Rate|Release date", "3|4|08:00", "B2", /Rate is 4, which .*unit/],
  ["Qty|Time per piece|Release date", "3|4|08:00", "B2", /needs a unit/],
  ["Task|Duration", "A|2 min/pc", "B2", /not a length of time/],
  ["Task|Setup (min)", "A|02:30", "B2", /2.5 minutes or 150/],
  ["Qty|Time per piece|Rate", "1|2|3", "C2", /Keep one/],
])("%s: %s is refused", (head, row, cell, message) => {
  expectFault(jobFaults(grid(head, row)), cell, message);
});

test("an operation needs a length", () => {
  expectFault(jobFaults(grid("Task|Runs on", "A|Saw", "B|Saw (2")), "B2", /No row has a Duration/);
  expectFault(
    jobFaults(grid("Task|Runs on|Duration", "A|Saw|1", "B|Saw")),
    "C3",
    /"B" has no Duration/,
  );
});

test.each([
  [
    ["Gross processing time|Processing time|Net processing time", "5|4|3"],
    4,
    /Of "Processing time", .* the first is read as Duration/,
  ],
  [["Qty|Run time", "5|4"], 4, /"Qty" is not used/],
  [["Qty|Time per piece|Setup|Run time", "2|3|1|6", "4|3|1|12"], 7, /read as their total/],
  [["Qty|Time per piece|Setup|Run time", "2|3|1|7", "4|3|1|13"], 7, /equals the setup and/],
  [["Setup (min)|Run time", "5|4"], 9, /"Run time" names no unit, so it is read in minutes/],
  [["Duration|Release date", "0.5|08:00"], 12 * HOUR, /A2 is read as the Excel time 12:00/],
  [["Duration|Release date", "1 day|2026-03-04"], 24 * HOUR, /A day counts 24 hours/],
  [["Setup|Qty|Rate", "2|5"], 2, /Rate is blank, as in C2/],
  [["Job|Op|Machine|Duration", "A|1|M1|2", "A|1|M2|3"], 2, /B2 and B3, are all run/],
  [["Duration|Teardown", "2|1"], 2, /no account of "Teardown"/],
])("%j is read under a warning", (rows, length, warning) => {
  const reading = jobs(grid(...rows));
  expect([reading.problem.duration[0], warningsOf(reading)]).toEqual([
    length,
    expect.stringMatching(warning),
  ]);
});

test("a week has as many days as the option says, and an elapsed one has seven", () => {
  const cells = grid("Task|Duration|Starts after", "A|1.5 wks?|", "B|1 ewk|A-1 wk", "C|2 days|");
  expect(jobFaults(cells).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^B2: .*5 days or 7. Set the option daysPerWeek/),
    expect.stringMatching(/^C3: .*5 days or 7/),
  ]);
  const reading = jobs(cells, { daysPerWeek: 5 });
  expect([...reading.problem.duration]).toEqual([7.5, 7, 2]);
  expect(linksOf(reading)).toEqual(["", "0-5", ""]);

  const shifts = grid("Days|From|To", "Mon-Sat|08:00|16:00");
  const extras = { shifts, now: "2026-03-04 08:00", daysPerWeek: 6 };
  expect(durationsOf(grid("Duration", "2 weeks"), extras)).toEqual([96 * HOUR]);
  expectFault(jobFaults(grid("Duration", "2 mons"), extras), "A2", /no fixed length/);
});

test("days are working days under shifts, in a duration and in a setup", () => {
  const shifts = grid("Days|From|To", "Mon-Fri|08:00|16:00");
  const reading = jobs(grid("Setup|Duration", "0.5 d|1 d 2 h"), {
    shifts,
    now: "2026-03-04 08:00",
  });
  expect([reading.problem.duration[0] / HOUR, warningsOf(reading)]).toEqual([14, ""]);
});

test.each([
  "Mi 04.03.26 08:00",
  "4. März 2026 08:00",
  "mer. 4 mars 2026 08:00",
  "4 de marzo de 2026 08:00",
  "4. března 2026 08:00",
])("%s is a date", (cell) => {
  const { table, problem } = jobs(grid("Duration|Release date", `1 h|${cell}`));
  expect([table.scale, problem.earliestStart[0]]).toMatchObject([{ origin: 46085 }, 8 * HOUR]);
});

test("a row of units may stand below the headers", () => {
  expect(
    durationsOf(grid("Setup|Qty|Time per piece|Rate", "min|pcs|s/pc|pcs/h", "1|4|30", "1|4||60")),
  ).toEqual([3, 5]);
});

test("a row of codes may stand above or below the titles", () => {
  const [codes, titles] = ["task_code|task_name|drtn", "Activity ID|Activity Name|Duration"];
  for (const head of [
    [codes, titles],
    [titles, codes],
  ])
    expect(durationsOf(grid(...head, "A1|Dig|5"))).toEqual([5]);
});
