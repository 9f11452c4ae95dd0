import type { Cell } from "../../src/cells/grid";
import { waitsForReader } from "../../src/read/links/link-text";
import { readRequest } from "../../src/read/read-request";
import { expectFault, faultsOf, good, grid, notesOf, read, setsOf } from "./support";

const NAMES = ["Oven", "Press", "Oven-2", "Smith, J", "Печь 1", "Café", "C++", "A", "B", "AB"];

/** The first row waits for the cell, which is C2. */
function waiting(cell: Cell, names: Cell[] = NAMES): Cell[][] {
  return [
    ["Name", "Duration (min)", "Waits for"],
    ...names.map((name, row) => [name, 1, row ? "" : cell]),
  ];
}

describe("Waits for", () => {
  const FORMS: [Cell, string][] = [
    ["Oven; Press", "Oven Press"],
    [" oVEN ,\u00a0press;;", "Oven Press"],
    ["Oven\r\nPress", "Oven Press"],
    ["A\nB", "A B"],
    ["Oven；Press，A", "Oven Press A"],
    ["1,2,8", "Oven Press A"],
    ["{1, 2}", "Oven Press"],
    ["{}", ""],
    [`["Oven", 'Press']`, "Oven Press"],
    ["-", ""],
    ["None", ""],
    [2, "Press"],
    ["1-2", "Oven Press"],
    ["8 – 10, 1", "A B AB Oven"],
    ["1-2+5", "Oven+5 Press+5"],
    ["Oven+15", "Oven+15"],
    ["Oven + 1.5", "Oven+1.5"],
    ["Press-1", "Press-1"],
    ["Press−1", "Press-1"],
    ["Oven+1:30; Press+1h 30min", "Oven+90 Press+90"],
    ["2FS", "Press"],
    ["2FS+2h", "Press+120"],
    ["2 fs - 1 hr", "Press-60"],
    ["1FS+2,2FS+3", "Oven+2 Press+3"],
    ["1+2,8", "Oven+2 A"],
    ["Oven+1,5h", "Oven+90"],
    ["Oven+1,25", "Oven+1.25"],
    ["Oven+3; Oven+7; Oven", "Oven+7"],
    ["Press-3; Press-1", "Press-1"],
  ];

  test.each(FORMS)("%j", (cell, set) => {
    const plainNames = NAMES.map((name) => name.replace(/[+,]/g, ""));
    expect(setsOf(good(waiting(cell)))[0]).toBe(set);
    expect(setsOf(good(waiting(cell, plainNames)))[0]).toBe(set);
  });

  test.each([
    ["Oven-2", "Oven-2"],
    ["Oven-2-1", "Oven-2-1"],
    ["Smith, J", "Smith, J"],
    ["Oven, smith,j+2, Press", "Oven Smith, J+2 Press"],
    ["ПЕЧЬ1", "Печь 1"],
    ["cafe\u0301", "Café"],
    ["Ｏｖｅｎ\u200b", "Oven"],
    ["C++", "C++"],
    ["C+++4", "C+++4"],
  ])("%j finds its awkward name", (cell, set) => {
    expect(setsOf(good(waiting(cell)))[0]).toBe(set);
  });

  test.each<[Cell, RegExp, string?]>([
    ["Press; Ovn+5", /"Ovn\+5".*Did you mean "Oven"/, "Press; Oven+5"],
    ["{Prses, A}", /Did you mean "Press"/, "{Press, A}"],
    ["Lathe", /no row has that name. Check/],
    ["Oven Press", /Put semicolons/, "Oven; Press"],
    ["Печь 1 & Oven", /Put semicolons/, "Печь 1; Oven"],
    ["Oven-Press", /range of numbers/],
    ["1 0", /no row has that name/],
    ["11", /positions run from 1 to 10/],
    ["3-1", /backwards.*3FS-1/],
    ["1-11", /range that ends at 11/],
    ["1-999999999", /250,000 rows and 2,500,000 links/],
    ["2SS", /start-to-start/],
    ["Oven FF+2", /finish-to-finish/],
    ["2SF", /start-to-finish/],
    ["2FS+50%", /not a length of time/],
    ["Oven+1,5", /one lag or two links/],
    [1.2, /list 1,2/, "1; 2"],
    ["1.2", /list 1,2/, "1; 2"],
    [2.1, /list 2,1/],
    [46025, /date that Excel made/],
    ["03-Jan", /date that Excel made/],
    [new Date("2026-01-03"), /date that Excel made/],
    [0, /Leave it blank/, ""],
    [{ error: "#REF!" }, /the error #REF!/],
    ["#N/A", /the error #N\/A/],
  ])("%j is refused", (...[cell, message, fix]) => {
    expectFault(faultsOf(waiting(cell)), "C2", message, fix);
  });

  test("a number shown as a date is refused, even if it is a position", () => {
    expectFault(
      faultsOf(waiting(2), { formats: [[], ["General", "General", "d-mmm"]] }),
      "C2",
      /date/,
    );
  });

  test("a name comes before an ID, and with IDs there are no positions", () => {
    const table = (cell: string): Cell[][] =>
      grid("ID|Name|t|N", `30|A|1|${cell}`, "10|30|1", "20|C|1", "1.2|D|1");
    expect(setsOf(good(table("30, 20")))[0]).toBe("30 C");
    expect(setsOf(good(table("10-30")))[0]).toBe("30 C A");
    expect(setsOf(good(table("1.2")))[0]).toBe("D");
    expectFault(faultsOf(table("2")), "D2", /IDs, not positions/);
  });

  test("positions skip blank rows, and are noted", () => {
    const reading = good(grid("Name|t|N", "A|1|2", "", "B|1"));
    expect(setsOf(reading)).toEqual(["B", ""]);
    expect(notesOf(reading)).toMatch(/read as positions/);
  });

  test("a deleted number is not taken for a position", () => {
    expectFault(faultsOf(waiting(3, [1, 2, 4, 5])), "C2", /numbers are not positions/);
    expect(setsOf(good(waiting("1-5", [1, 2, 4, 5])))[0]).toBe("1 2 4 5");
    expect(setsOf(good(waiting(2, [101, 102])))[0]).toBe("102");
  });

  test("a name that lost its zeros, or that looks like a list or a date, is still found", () => {
    expect(setsOf(good(waiting(2, ["002", "Saw"])))[0]).toBe("002");
    expect(setsOf(good(waiting("1-2", ["x", "y", "1-2"])))[0]).toBe("1-2");
    expect(setsOf(good(waiting("a; b", ["x", "A;B"])))[0]).toBe("A;B");
    expect(setsOf(good(waiting("2026-03-04; x-1", ["x", "2026-03-04"])))[0]).toBe("2026-03-04 x-1");
  });

  test("a minus that may be part of a missing name is noted", () => {
    expect(notesOf(good(waiting("Oven-3")))).toMatch(/"Oven" with a lag of -3/);
  });

  test("among clock times a bare lag needs a unit", () => {
    const table = (header: string): Cell[][] => grid(`Name|t|Due|${header}`, "A|1:00|9:00|A+15");
    expectFault(faultsOf(table("N")), "D2", /needs a unit/);
    expect(setsOf(good(table("N (min)")))).toEqual(["A+900"]);
    expect(setsOf(good(table("N"), { unit: "s" }))).toEqual(["A+15"]);
  });

  test("the links that can be read survive a fault", () => {
    expect(setsOf(read(waiting("Oven; ?; Press")))[0]).toBe("Oven Press");
  });
});

describe("a links range", () => {
  const table = grid("Name|Duration (min)|Waits for", "Oven|1|Press+2", "Press|1", "Truck");
  const linked = (...rows: string[]): string[] => setsOf(good(table, { links: grid(...rows) }));
  const faults = (...rows: string[]) => faultsOf(table, { links: grid(...rows) });

  test("a list adds to Waits for, and the largest lag stays", () => {
    expect(
      linked("Links", "Lag|to|FROM", "5|Oven|Press", "", "1h|Truck|oven", "|3|2", "1|Oven|Press"),
    ).toEqual(["Press+5", "", "Oven+60 Press"]);
    expect(linked("From|To|Lag (h)", "Oven|Truck|0.5")[2]).toBe("Oven+30");
    expect(linked("From|To")).toEqual(["Press+2", "", ""]);
    expect(linked("|")).toEqual(["Press+2", "", ""]);
  });

  test("a list's faults name its own cells", () => {
    expectFault(faults("From|To", "Ovn|Truck"), "links!A2", /Did you mean/, "Oven");
    expectFault(faults("From|To", "Oven|"), "links!B2", /To is blank/);
    expectFault(faults("From|To|Lag", "Oven|Truck|soon"), "links!C2", /not a length of time/);
    expectFault(faults("From|To|Type", "Oven|Truck|SS"), "links!C2", /Only finish-to-start/);
    expectFault(faults("From|To|Lga", "Oven|Truck|1"), "links!C1", /nearly "Lag"/);
    expectFault(faults("Oven|Truck", "Press|Truck"), "links!A1", /need a header row/);
  });

  test("in a matrix each row waits for its marked columns", () => {
    for (const mark of ["x", "X", 1, "1", true, "TRUE", "✓", "✔️"]) {
      for (const none of ["", null, 0, false, "FALSE", "-"]) {
        const links = [
          ["", "Oven", "Press"],
          ["Truck", mark, none],
          ["Press", none, mark],
        ];
        expect(setsOf(good(table, { links }))).toEqual(["Press+2", "Press", "Oven"]);
      }
    }
  });

  test("a matrix's faults", () => {
    expectFault(faults("|Oven", "Truck|5"), "links!B2", /must be x, 1, TRUE/);
    expectFault(faults("|Ovn", "Truck|x"), "links!B1", /Did you mean/, "Oven");
    expectFault(faults("|Oven", "Truck|x|x"), "links!C2", /has no name/);
  });

  test("its layout and place are kept for editors", () => {
    const place = { top: 4, left: 1, sheet: "Line 2" };
    const links = { cells: grid("Title", "Waits|Press|Oven", "Truck|x", "Nobody"), place };
    expect(readRequest({ table: { cells: table }, links })).toMatchObject({
      faults: [{ cells: ["'Line 2'!B8"] }],
      table: {
        linksLayout: {
          kind: "matrix",
          headerRow: 1,
          waiterAt: Int32Array.of(-1, -1, 2, -1),
          feederAt: Int32Array.of(-1, 1, 0),
        },
      },
    });
  });
});

test("editors see a cell piece by piece", () => {
  const cells = waiting("");
  const reader = waitsForReader({ table: { cells } }, good(cells).table);
  expect(reader.pieces("{oven, 2FS+2h; 8-9; Lathe}")).toEqual([
    { text: "oven", rows: [0], lag: 0, type: "FS", by: "name", lagText: "" },
    { text: "2FS+2h", rows: [1], lag: 120, type: "FS", by: "position", lagText: "FS+2h" },
    { text: "8-9", rows: [7, 8], lag: 0, type: "FS", by: "range", lagText: "" },
    { text: "Lathe", rows: [], lag: 0, type: "FS", by: "name", lagText: "" },
  ]);
  expect([reader.find(2), reader.find("Lathe")]).toEqual([{ row: 1, by: "position" }, undefined]);
  expect([reader.lag(2, "h"), reader.lag("soon")]).toEqual([120, undefined]);
});
