import fc from "fast-check";
import { inputOf } from "../../../src/read/resources";
import { expectFault, grid } from "../support";
import { NOW, openHours, shop, sound, warningsOf, waysOf } from "./support";

const TABLE = ["Name|Runs on|Duration", "Cut|Saw|1 h", "Think||1 h"];
const week = (ranges) => sound(TABLE, { now: NOW, ...ranges });
const faultsOf = (ranges) => shop(TABLE, { now: NOW, ...ranges }).faults;

test.each([
  ["day_of_week|shift_start_time|shift_end_time", "Tue|06:00|14:00", "30-38"],
  ["Working days|From|To", "Tue|06:00|14:00", "30-38"],
  ["Wochentag|Startzeit|Endzeit|Netto", "Di|06:00|14:00|7", "30-38"],
  ["Jour|Heure début|Heure fin", "Mar|6h|14h00", "30-38"],
  ["Dia da semana|Hora início|Hora fim", "Ter|06:00|14:00", "30-38"],
  ["Days|Hours", "Tue|06:00-12:00, 13:00 – 14:00", "30-36 37-38"],
  ["Machine|Mon|Tue|Wed|Thu|Fri", "Saw|6-14|off|10pm to 6am||-", "6-14 70-78"],
  ["Von|Bis|Mo|Di|Mi|Do|Fr|Sa", "6:00 Uhr|14:00 Uhr|x|0|nein|ja||", "6-14 78-86"],
  ["Days|Start|End|Break start|Break end", "Mon|22:00|06:00|02:00|02:30", "22-26 26.5-30"],
])("shifts: %s", (header, row, hours) => {
  expect(openHours(week({ shifts: [header, row] }))).toBe(hours);
  expect(inputOf({ cells: grid(header, row) })).toBe("shifts");
});

test.each([
  ["machine_id|maintenance_start|maintenance_end", "Saw|2026-03-02 09:00|2026-03-03 00:00"],
  ["Asset|Start date|Start time|End date|End time", "Saw|2026-03-02|09:00|2026-03-03|00:00"],
  ["Maschinennummer|start_time|duration_hours|cause", "Saw|2026-03-02T09:00:00|15|seal"],
  ["Machine|Date|Time|Duration (h)", "Saw|2026-03-02|09:00|15"],
  ["Date|Which|From|Minutes|Reason", "2026-03-02|Saw|09:00|900|seal"],
])("downtime: %s", (header, row) => {
  const reading = week({ downtime: [header, row] });
  expect([0, 1].map((at) => openHours(reading, 2, at))).toEqual(["0-9 24-48", "0-48"]);
  expect(inputOf({ cells: grid(header, row) })).toBe("downtime");
});

test("hours that could be two things are refused", () => {
  expectFault(
    faultsOf({ downtime: ["Date|Hours", "2026-03-02|2"] }),
    "downtime!B2",
    /when it starts/,
  );
  const shifts = ["Start date|End date|Start time|End time", "2026-03-02|2026-03-06|06:00|14:00"];
  expectFault(faultsOf({ shifts }), "shifts!B2", /one long shift or a run/);
  const late = ["From|To|Break start|Break end", "06:00|14:00|15:00|15:30"];
  expectFault(faultsOf({ shifts: late }), "shifts!C2", /not within its shift/);
});

test.each([
  ["Work center|Number of machines", "Saw|2"],
  ["work_center_id|machine_count", "Saw|2"],
  ["Machine ID|Machine name|Capacity", "M1|Saw|2"],
  ["Machine type|Count", "Saw|2"],
])("resources: %s", (...resources) => {
  expect(week({ resources }).problem.resources.map(({ capacity }) => capacity)).toEqual([2]);
});

test("a work centre beside its machines is their group", () => {
  expect(waysOf(week({ resources: ["Machine|Work center", "S1|Saw", "S2|Saw"] }))).toBe(
    "S1:3600 / S2:3600",
  );
});

test("a capacity in hours is no count", () => {
  const reading = week({ resources: ["Work center|Capacity (hours/day)", "Saw|8"] });
  expect(reading.problem.resources[0].capacity).toBe(1);
  expect(warningsOf(reading)).toEqual([
    expect.stringMatching(/is not read. A Count says how many/),
  ]);
});

test.each([
  "grade_from|grade_to|Time",
  "From SKU|To SKU|Setup",
  "Previous product|Next product|Duration",
])("changeovers may name the operations themselves: %s", (header) => {
  const table = ["Name|Runs on|Duration", "Dark|Mixer|30", "Light|Mixer|30"];
  const { problem } = sound(table, { changeovers: [header, "Dark|Light|20"] });
  expect([...problem.resources[0].changeovers.times]).toEqual([0, 20, 0, 0]);
});

test("machines of a series around a slash are a list, not one name", () => {
  expectFault(
    shop(["Machine|Duration", "M1/M2|1", "QA/QC|1"]).faults,
    "A2",
    /choice or all at once/,
  );
});

test("a break that is listed like a shift is a warning", () => {
  const shifts = ["Period|From|To", "Day|06:00|14:00", "Lunch|12:00|12:30"];
  expect(warningsOf(week({ shifts }))).toEqual([expect.stringMatching(/"Period".*For a break/)]);
});

test.each([
  ["ID|Predecessors|Start date|End date", "2|1|2026-03-02|2026-03-03"],
  ["Task|Duration|Start date|End date", "Cut|2|2026-03-02|2026-03-03"],
  ["Item|Qty|Planned start|Planned end", "Door|2|2026-03-02|2026-03-03"],
])("tasks or orders with a start and an end are no downtime: %s", (...rows) => {
  expect(inputOf({ cells: grid(...rows) })).toBeUndefined();
});

test("a column that may switch shifts off is a warning, also with no header", () => {
  const shifts = ["Days|Hours|", "Mon|06:00-14:00|Yes", "Tue|06:00-14:00|No"];
  expect(warningsOf(week({ shifts }))).toEqual([expect.stringMatching(/^shifts!C1.*Working/)]);
});

test("any cells under these headers give hours or a located fault", () => {
  const headers = [
    "Machine|From|To|Mon|Tue|Wed|Thu|Fri",
    "Days|Hours|Break start|Break end",
    "Date|From|Duration|Break start|Break end",
    "Start date|Start time|End date|End time|Hours",
  ].map((header) => header.split("|"));
  const cells = [
    "",
    "",
    "x",
    "Saw",
    "Mon",
    "6-14",
    "22:00",
    "2 h",
    "2026-03-03",
    "#N/A",
    0,
    0.5,
    8,
    -1,
    1e9,
    46085,
  ];
  fc.assert(
    fc.property(
      fc.constantFrom("shifts", "downtime", "resources"),
      fc.constantFrom(...headers),
      fc.array(fc.constantFrom(...cells), { minLength: 8, maxLength: 8 }),
      (slot, header, row) => {
        const reading = shop(TABLE, { now: NOW, [slot]: [header, row.slice(0, header.length)] });
        if (reading.ok) expect(openHours(reading)).not.toMatch(/NaN/);
        else expect(reading.faults.filter(({ cells }) => cells.length === 0)).toEqual([]);
      },
    ),
    { seed: 15, numRuns: 300 },
  );
});
