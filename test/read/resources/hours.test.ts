import fc from "fast-check";
import { afterWork } from "../../../src/model/calendar";
import { inputOf } from "../../../src/read/resources";
import { expectFault, grid, HOUR, notesOf } from "../support";
import { NOW, openHours, shop, sound, warningsOf } from "./support";

const TABLE = ["Name|Runs on|Duration", "Cut|Saw|1 h", "Think||1 h"];
const week = (ranges) => sound(TABLE, { now: NOW, ...ranges });
const faultsOf = (ranges) => shop(TABLE, { now: NOW, ...ranges }).faults;
const onDays = (days, header = "Days") => [
  [header, "From", "To"],
  [days, "8:00", "9:00"],
];

test.each([
  ["Mon-Fri", "01234"],
  ["monday – WEDNESDAY", "012"],
  ["Tues to Thurs.", "123"],
  ["Sat-Mon", "056"],
  ["Mon, Wed and Fri", "024"],
  ["Mon Tue Sat-Sun", "0156"],
  ["Mon/Thu", "03"],
  ["Saturdays", "5"],
  ["weekdays", "01234"],
  ["Weekend", "56"],
  ["", "0123456"],
  ["daily", "0123456"],
  ["Mo-Fr", "01234"],
  ["Di, Do", "13"],
  ["lundi à jeudi", "0123"],
  ["segunda-feira a quarta-feira", "012"],
  ["Po a St", "02"],
  ["周一至周三", "012"],
  ["2026-03-07", "5"],
  ["March 7, 2026", "5"],
  [46088, "5"],
  ["2026-03-03 to 2026-03-05; Sun", "1236"],
])("Days %j", (days, open) => {
  const hours = [...open].map((day) => `${24 * +day + 8}-${24 * +day + 9}`).join(" ");
  expect(openHours(week({ shifts: onDays(days) }))).toBe(hours);
});

test("the range's language says which day So is", () => {
  expect(openHours(week({ shifts: onDays("So", "Tage") }))).toBe("152-153");
  expect(openHours(week({ shifts: onDays("So", "Dny") }))).toBe("128-129");
});

test.each([
  ["22:00", "06:00", "22-30"],
  ["6:00", "6:00", "6-30"],
  ["0:00", "24:00", "0-24"],
  ["4 pm", "midnight", "16-24"],
  [6, 14, "6-14"],
  [0.25, 1, "6-24"],
  ["22:00", "30:00", "22-30"],
])("a Monday shift from %j to %j", (from, to, hours) => {
  const shifts = [
    ["Day", "Start", "End"],
    ["Mon", from, to],
  ];
  expect(openHours(week({ shifts }))).toBe(hours);
});

test("a resource's own shifts replace the plant's, and the plant's downtime closes all", () => {
  const reading = week({
    shifts: [
      "Week 10",
      "",
      "RESOURCE|days|from|to",
      "|Mon-Tue|8:00|16:00",
      "saw|Mon-Tue|6:00|10:00",
    ],
    downtime: [
      "Machine|From|To|Reason",
      "|2026-03-03 09:00|12:00|Drill",
      "Saw|2026-03-02 07:00|2026-03-02 08:00|Blade",
    ],
  });
  expect([openHours(reading), openHours(reading, 7, 1)]).toEqual([
    "6-7 8-10 30-33",
    "8-16 32-33 36-40",
  ]);
  expect(reading.table.jobs.downtime).toEqual([
    { resource: -1, from: 33 * HOUR, to: 36 * HOUR, reason: "Drill" },
    { resource: 0, from: 7 * HOUR, to: 8 * HOUR, reason: "Blade" },
  ]);
});

test.each([
  [["Date|Reason", "2026-03-03|Holiday"], "0-24 48-168"],
  [["Closed from|Closed to", "2026-03-03|2026-03-04"], "0-24 72-168"],
  [["Closed from|Closed to", "46084|46085"], "0-24 72-168"],
  [["Closed from|Closed to", "2026-03-03|"], "0-24 48-168"],
  [["Closed from|Closed to", "2026-03-03 00:00|2026-03-04 00:00"], "0-24 48-168"],
  [["Closed from|Closed to", "46084.5|46085"], "0-36 48-168"],
  [["Date|From|To", "2026-03-03|22:00|02:00"], "0-46 50-168"],
  [["Days|From|To|Reason", "Mon-Tue|12:00|13:00|Lunch"], "0-12 13-36 37-168"],
])("downtime %j", (downtime, hours) => {
  expect(openHours(week({ downtime }))).toBe(hours);
});

test("one range may hold everything, and a group's hours are its members'", () => {
  const resources = [
    "Resource|Count|Group|Days|From|To|Closed from|Closed to",
    "Saw|2|Cutters|||||",
    "Cutters|||Mon|6:00|14:00||",
    "Saw||||||2026-03-02 08:00|2026-03-02 09:00",
  ];
  const reading = week({ resources });
  expect([openHours(reading), reading.problem.resources[0].capacity]).toEqual(["6-8 9-14", 2]);
});

test("a calendar by date, with numbered shifts, reads as Project writes it", () => {
  const shifts = [
    ["Date", "Working?", "Shift1.Start", "Shift1.Finish", "Shift2.Start", "Shift2.Finish"],
    [46083.375, true, 8 / 24, 0.5, 13 / 24, 17 / 24],
    [46084.375, false, 0, 0, 0, 0],
    [46085.375, true, 8 / 24, 0.5, 0, 0],
  ];
  expect(openHours(week({ shifts }))).toBe("8-12 13-17 56-60");
});

test("work on several resources has the hours that they share, and like hours are one calendar", () => {
  const reading = sound(["Runs on|Duration", "A; B|1 h", "A|1 h", "C|2 h"], {
    now: NOW,
    shifts: ["Resource|Days|From|To", "A|Mon|6:00|14:00", "B|Mon|12:00|20:00", "C|Mon|6:00|14:00"],
  });
  expect(openHours(reading)).toBe("12-14");
  expect(reading.problem.modes[1][0].calendar).toBe(reading.problem.modes[2][0].calendar);
});

test("days count each resource's usual working day, and a note says so", () => {
  const reading = sound(
    ["Runs on|Duration", "|2 days", "Kiln|2 d", "|1 d 4 h", "Kiln (1 d) or Saw|20 h"],
    {
      now: NOW,
      shifts: [
        "Resource|Days|From|To",
        "|Mon-Fri|8:00|12:00",
        "|Mon-Thu|13:00|17:00",
        "Kiln||6:00|22:00",
      ],
    },
  );
  expect([...reading.problem.duration].map((it) => it / HOUR)).toEqual([16, 32, 12, 16]);
  expect(notesOf(reading)).toMatch(/working days, of 8 hours in B2 and 16 hours in B3/);
});

test("clock tables take daily shifts, and downtime in the same night", () => {
  const night = ["Runs on|Duration|Earliest start", "Oven|1:00|22:00"];
  const reading = sound(night, {
    shifts: ["From|To", "21:00|05:00"],
    downtime: ["Resource|From|To", "Oven|01:00|02:00"],
  });
  expect(openHours(reading, 1.5)).toBe("0-5 21-25 26-29");
  const shifts = ["Days|From|To", "Mon-Fri|6:00|14:00", "Sat|6:00|10:00"];
  expectFault(shop(night, { shifts }).faults, "shifts!A2", /have no dates/);
});

describe("how far hours reach", () => {
  const shifts = ["Days|From|To", "Mon|8:00|9:00"];
  const lasting = (hours, more = "") =>
    shop(["Runs on|Duration (h)|Earliest start", ...Array(3).fill(`Saw|${hours}|${more}`)], {
      now: NOW,
      shifts,
    });

  test("far enough for all the work in turn, after the last lower limit", () => {
    const { calendar } = lasting(40, "2027-01-01").problem.resources[0];
    expect(afterWork(calendar, 0, 120 * HOUR)).toBeLessThan(Infinity);
    expect(calendar.opens.length).toBeLessThan(200);
  });

  test("and no further than ten years", () => {
    expectFault(lasting(600).faults, "B2", /ten years/);
    const far = ["Runs on|Duration|Earliest start", "Saw|1 h|", "Saw|1 h|2040-01-01"];
    expectFault(shop(far, { now: NOW, shifts }).faults, "C3", /ten years/);
  });
});

test("every fault comes at once, with its cell", () => {
  const faults = faultsOf({
    resources: ["Resource|Count", "Saw|1.5", "|2", "Kiln|2", "Kiln|3"],
    shifts: [
      "Days|From|To",
      "Mon-Fir|8:00|9:00",
      "Mon|830|9:00",
      "Tue|8:00|",
      "Wed||",
      "Thu|soon|9:00",
    ],
    downtime: ["Closed from|Closed to", "2026-03-04 10:00|2026-03-04 09:00", "03/04/2026|"],
  });
  expect(faults.map(({ cells }) => cells[0]).join(" ")).toBe(
    "resources!B2 resources!A3 resources!B5 shifts!A2 shifts!B3 shifts!C4 shifts!A5 shifts!B6 downtime!B2 downtime!A3",
  );
  expect(faults.flatMap(({ fix }) => fix?.value ?? [])).toEqual(["Mon-Fri", "08:30"]);
});

test("headers that are misspelt or missing are named, and an empty range is no fault", () => {
  expectFault(
    faultsOf({ shifts: ["Resorce|From|To", "Saw|8:00|9:00"] }),
    "shifts!A1",
    /seems to mean/,
    "Resource",
  );
  expectFault(
    faultsOf({ shifts: ["Who|When", "Saw|early"] }),
    "shifts!A1",
    /needs a header row.*"Who"/,
  );
  expect(
    week({ shifts: ["Resource|Days|From|To", "|||"], downtime: [[]] }).problem.modes[0],
  ).toHaveLength(1);
});

test.each([
  [
    ["Days|From|To", "Mon-Fri|8:00|16:00", "2026-03-06|8:00|12:00"],
    /To shorten a day, add downtime/,
  ],
  [
    ["Resource|Days|From|To", "|Mon-Fri|8:00|16:00", "Saw|2026-03-07|8:00|12:00"],
    /"Saw" works only on/,
  ],
  [["Days|From|To|Break", "Mon-Fri|8:00|16:00|30"], /"Break" is not read/],
])("shifts that may not do what is meant are warned of, case %#", (shifts, message) => {
  expect(warningsOf(week({ shifts }))).toEqual([expect.stringMatching(message)]);
});

test.each([
  ["resources", "Workstation|Capacity", "Oven|3"],
  ["shifts", "Workstation|Start|End", "Saw|9:00|13:00"],
  ["shifts", "From|To", "0.25|0.75"],
  ["shifts", "班次名称|工作开始时间|工作结束时间", "白班|8:00|12:00"],
  ["downtime", "Machine|From|To", "Saw|46085.5|46086.5"],
  ["downtime", "Date|Holiday", "2026-12-25|Christmas"],
  ["changeovers", "From|To|Changeover (min)", "Dark|Light|5"],
  ["changeovers", "|Dark|Light", "Dark|0|5"],
  [undefined, "|A|B", "A||5"],
  [undefined, "From|To|Lag", "1|2|5"],
  [undefined, "From|To|Reason", "A|B|Same crew"],
  [undefined, "goal|total", "unit|h"],
])("a range is %s with the headers %s", (name, ...rows) => {
  const table = { cells: grid("Name|Family|Duration", "A|Dark|1", "B|Light|1") };
  expect(inputOf({ cells: grid(...rows) }, table)).toBe(name);
});

test("any days and times give hours or a fault in their cell", () => {
  const pieces = [
    ..."-,;/.:~ 0129周一",
    "Mon",
    "fr",
    " to ",
    " a ",
    "2026-03-0",
    "9999",
    "e99",
    "pm",
    ":00",
  ];
  const cell = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 }),
    fc.double(),
    fc.constantFrom(
      "",
      "Mon",
      "8:00",
      "2026-03-04",
      "9999-12-31",
      "1901-01-01 to 9999-12-31",
      46085,
    ),
  );
  const slot = fc.constantFrom("shifts", "downtime");
  const now = fc.constantFrom(NOW, "6:00", 0);
  fc.assert(
    fc.property(fc.tuple(cell, cell, cell), slot, now, (row, name, now) => {
      const { ok, faults, problem } = shop(TABLE, { now, [name]: [["Days", "From", "To"], row] });
      const { opens = [], closes = [] } = problem?.resources[0].calendar ?? {};
      const isSound = ok
        ? opens.every((time, at) => time < closes[at] && !(time <= closes[at - 1]))
        : faults.every(({ cells }) => cells[0]?.startsWith(name));
      expect(isSound).toBe(true);
    }),
    { seed: 15, numRuns: 400 },
  );
});
