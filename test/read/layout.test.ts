import { findLayout } from "../../src/read/table/layout";
import { cellOf } from "../../src/read/table/locate";
import { readRequest } from "../../src/read/read-request";
import { expectFault, faultsOf, good, grid, notesOf, read } from "./support";

const readAs = (header: string): string[] =>
  findLayout({ cells: grid(header) })!.columns.map((column) => column.readAs);

describe("headers", () => {
  test.each([
    ["machine", "Machine|j|Name|Operation|Task|Task name|Machines"],
    ["id", "ID|No.|#|no|Machine ID"],
    ["earliestStart", "Earliest start|k|Not before|EARLIEST_START|Start (earliest)|k (min)"],
    ["latestStart", "Latest start|K|Not after|K2|LatestStart|Latest start time"],
    ["windowStart", "Window start|a|A|Target start|Window\nstart| Window\u00a0start *"],
    ["windowEnd", "Window end|b|Target finish|Due|Due date|Ｄｕｅ"],
    ["waitsFor", "Waits for|N|N(i)|Predecessors|Predecessor|Predecessor(s)|Depends on"],
    ["nextEarliest", "Next earliest|d1|d₁|d(1)|Ready from"],
    ["nextLatest", "Next latest|d2|Ready by|Ready by (hh:mm)"],
    ["earlyWeight", "Early weight|Early weight (€/min)"],
    ["lateWeight", "Late weight"],
    ["earlyPenalty", "Early penalty|ψ1|Ψ₁"],
    ["latePenalty", "Late penalty|ψ2"],
    ["fixedStart", "Fixed start"],
    ["actualStart", "Actual start|Started|Start (actual)"],
    ["result", "Start|Finish|Next start|Penalty|Penalty (min)"],
    ["ignored", "Notes|Operator|Location|Date|Plate weight|Task time"],
  ])("%s", (field, headers) => {
    for (const header of headers.split("|")) {
      expect([header, readAs(`Duration|${header}`)[1]]).toEqual([header, field]);
    }
  });

  test.each([
    ["t", undefined],
    ["Processing time", undefined],
    ["Run time (h:mm)", undefined],
    ["Run time (min)", "min"],
    ["RUNTIME [Hours]", "h"],
    ["Duration(s)", "s"],
    ["Duration in days", "d"],
    ["Duration, min.", "min"],
    ["duration_h", "h"],
  ])("%s is the Duration, in %s", (header, unit) => {
    expect(findLayout({ cells: [[header]] })!.columns).toEqual([
      { header, readAs: "duration", unit },
    ]);
  });

  test("Predecessor(s) names no unit", () => {
    expect(findLayout({ cells: grid("t|Predecessor(s)") })!.columns[1].unit).toBeUndefined();
  });

  test("an Excel table may rename either k or K", () => {
    expect(readAs("t|k|K2")).toEqual(["duration", "earliestStart", "latestStart"]);
    expect(readAs("t|K|k2")).toEqual(["duration", "latestStart", "earliestStart"]);
  });

  test("a plan beside the table is skipped, with its Machine column", () => {
    expect(readAs("Machine|Duration||Machine|Start|Finish").slice(3)).toEqual(
      Array(3).fill("result"),
    );
  });

  test("a variant gives way to the header itself", () => {
    expect(readAs("t|Due date|Due")).toEqual(["duration", "ignored", "windowEnd"]);
  });

  test("other columns are listed, with a hint where one looks meant", () => {
    const notes = notesOf(good(grid("Duration|Colour|Deadline||Start", "1|red|4|x|2")));
    expect(notes).toMatch(/ignored: "Colour", "Deadline" and the one under D1/);
    expect(notes).toMatch(/If "Deadline" is the Window end/);
    expect(notes).toMatch(/own results: "Start"/);
  });

  test.each([
    ["Duration|Windw end", "B1", "Window end"],
    ["Machine|Duratoin (min)", "B1", "Duration (min)"],
    ["Duration|Predecesors", "B1", "Predecessors"],
  ])("%s is nearly right", (header, cell, fix) => {
    expectFault(faultsOf(grid(header, "1|2")), cell, /is nearly/, fix);
  });

  test("a repeated column is a fault", () => {
    expectFault(faultsOf(grid("Duration|Run time", "1|2")), "B1", /second Duration column.*A1/);
  });

  test("a header row needs a Duration", () => {
    expectFault(
      faultsOf(grid("Machine|Window end", "A|2")),
      "A1",
      /No header is Duration: they are "Machine" and "Window end"/,
    );
  });

  test("with no header row, the fault suggests [#All]", () => {
    const reading = read(grid("A|1|B", "B|2|A"));
    expect(reading.table).toBeUndefined();
    expectFault(faultsOf(grid("A|1|B", "B|2|A")), "A1", /Table1\[#All\]/);
  });

  test("a table on its side, or with links under it, is told so", () => {
    expectFault(faultsOf(grid("Machine|X", "Duration|2", "Due|4")), "A2", /TRANSPOSE/);
    expectFault(faultsOf(grid("Name|t", "A|2", "", "From|To", "A|A")), "A4", /range of their own/);
  });

  test("a header alone asks for rows, and is still a table", () => {
    expectFault(faultsOf(grid("Machine|Duration", "|")), "A2", /Add a row/);
    expect(read(grid("Machine|Duration")).table!.names).toEqual([]);
  });
});

describe("rows", () => {
  const namesOf = (...rows: string[]): readonly string[] => good(grid(...rows)).table.names;

  test("titles, blank rows, comments and repeated headers are skipped", () => {
    const { table } = good(
      grid(
        "Line 2",
        "Duration|8h",
        "",
        "Machine|Duration|Notes",
        "A|1",
        " |\u00a0|see below",
        "Machine|Duration|Notes",
        "B|2",
      ),
    );
    expect(table.layout.headerRow).toBe(3);
    expect([...table.layout.gridRow]).toEqual([4, 7]);
  });

  test.each([
    "Total|3",
    "Grand total:|",
    "Summe|3|9",
    "Total|||2",
    "Total||7",
    "Line 1 total|3",
    "|3",
    "Total|3||'2",
  ])("%s is a totals row", (row) => {
    const reading = good(grid("Machine|Duration|Due|Waits for", "A|1|4", "B|2|5", row));
    expect(reading.table.names).toEqual(["A", "B"]);
    expect(notesOf(reading)).toMatch(/skipped as totals.*: 4/);
  });

  test("subtotals add up from the last, and clock durations add up too", () => {
    expect(
      namesOf("Name|t", "A|1:30", "B|0:45", "East total|2:15", "C|1:00", "West total|1:00"),
    ).toEqual(["A", "B", "C"]);
  });

  test.each(["Total|7|9", "Total|3||A", "Total station|7", "|7"])("%s is a machine", (row) => {
    expect(namesOf("Machine|Duration|Due|Waits for", "A|1|4", "B|2|5", row)).toHaveLength(3);
  });

  test("where no row has a name, a last Duration that happens to be the sum is a machine", () => {
    expect(namesOf("Name|t", "|1", "|2", "|3")).toHaveLength(3);
  });

  test("a row of units under the header gives the columns their units", () => {
    const { problem, table } = good(grid("Machine|Duration|Due", "|[min]|h", "A|90|4"));
    expect([problem.duration[0], table.scale.unit, table.names]).toEqual([1.5, "h", ["A"]]);
  });

  test("a blank name is the ID, or else the position", () => {
    expect(namesOf("Name|ID|t", "|7|1", "", "||1", "12||1", "'007||1")).toEqual([
      "7",
      "2",
      "12",
      "007",
    ]);
  });

  test("names and IDs may not repeat, whatever their case or spacing", () => {
    expectFault(faultsOf(grid("Name|t", "Oven 1|1", "OVEN\u00a0 1|1")), "A3", /as in A2/);
    expectFault(faultsOf(grid("ID|t", "4|1", "'4|1")), "A3", /The ID.*as in A2/);
  });

  test("a row with no Duration only waits", () => {
    const { problem } = good(grid("Name|t|Waits for|Ready by", "A|1", "Truck|-|A|9"));
    expect([...problem.duration]).toEqual([1, NaN]);
  });

  test("a row with only a name is noted", () => {
    expect(notesOf(good(grid("Name|t", "A|1", "Printed on Monday")))).toMatch(/no times: "Printed/);
  });

  test("any other blank Duration is a fault", () => {
    expectFault(faultsOf(grid("Name|t|Due", "A|1", "B||4")), "B3", /its Window end is filled in/);
    expectFault(faultsOf(grid("Name|t|N", "A|1|B", "B")), "B3", /"A" waits for it/);
    expectFault(faultsOf(grid("Name|t", "A", "B")), "B2", /nothing to plan/);
  });

  test("a Next earliest needs something to wait for, unless a fault explains the lack", () => {
    expectFault(faultsOf(grid("Name|t|N|d1", "A|1||4")), "D2", /waits for nothing/);
    expectFault(faultsOf(grid("Name|t|N|d1", "A|1|Z|4")), "C2", /no row has that name/);
  });
});

test("cells are addressed from the table's place", () => {
  const table = { cells: grid("Title", "Name|t", "", "A|-1"), place: { top: 9, left: 26 } };
  const reading = readRequest({ table });
  expect(reading).toMatchObject({ ok: false, faults: [{ cells: ["AB13"] }] });
  expect(cellOf(reading.table!.layout, "machine", 0)).toBe("AA13");
  expect(cellOf(reading.table!.layout, "windowEnd", 0)).toBeUndefined();
});
