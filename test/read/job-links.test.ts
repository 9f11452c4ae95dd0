import { waitsForReader } from "../../src/read/links/link-text";
import { locateLink } from "../../src/read/table/locate";
import { jobFaults, jobs, linksOf, requestOf, warningsOf } from "./job-support";
import { expectFault, grid, notesOf } from "./support";

const after = (cell: string) =>
  grid("ID|Task|Duration (h)|Starts after", "1|Cut|4", "2|Press|2", `3|Pack|1|'${cell}`);

test.each([
  ["Cut; Press", "0 1"],
  ["1-2", "0 1"],
  ["Press SS", "1SS"],
  ["1FF-2, 2sf+30 min", "0FF-2 1SF+0.5"],
  ["Cut SS+1; Cut FF+2; Cut SS+3", "0SS+3 0FF+2"],
  ["1FS+50%; 2SS-25 %", "0+2 1SS-0.5"],
  ["1-FS=P1D; 2-SS=PT2H", "0+24 1SS+2"],
  ["1-FS=P-1D", "0-24"],
  ["Cut: SS 2; Press: FF -1", "0SS+2 1FF-1"],
  ["1EA+1 Tag; 2AA+2 Std.", "0+24 1SS+2"],
  ["1FD+1 jour; 2DD", "0+24 1SS"],
  ["1CC+2 horas; 2FI+1 g", "0SS+2 1+24"],
  ["1FS+2 个工作日", "0+48"],
])("Starts after %s", (cell, links) => {
  expect(linksOf(jobs(after(cell)))[2]).toBe(links);
});

test("a misspelt name keeps its type and lag in the fix", () => {
  expectFault(jobFaults(after("Pres SS+2")), "D4", /Starts after has "Pres SS\+2"/, "Press SS+2");
});

describe("among orders", () => {
  const shop = (cell: string) =>
    grid(
      "Order|Step|Task|Duration|Starts after",
      "A|10|Cut|1",
      "A|20|Bend|1",
      "B|10|Cut|1",
      "B|20|Bend|1",
      `B|20|Pack|1|${cell}`,
    );

  test.each([
    ["Bend", "3"],
    ["20", "refused"],
    ["10+4", "2+4"],
    ["A Cut", "0"],
    ["A/20 FF", "1FF"],
    ["A step 10", "0"],
    ["A", "1"],
    ["A SS", "0SS"],
  ])("%s means row %s", (cell, link) => {
    const found =
      jobFaults(shop(cell)).length > 0 ? "refused" : linksOf(jobs(shop(cell)))[4].split(" ")[0];
    expect(found).toBe(link);
  });

  test("a number that is both a step and a position is refused", () => {
    const cells = grid("Order|Step|Duration|Starts after", "A|1|1", "B|1|1", "B|2|1|1");
    expectFault(
      jobFaults(cells),
      "D4",
      /a step of this order or a row's position. Write "B step 1" or "A step 1"/,
    );
  });

  test("an overlap that the steps undo is warned of", () => {
    expect(warningsOf(jobs(shop("Cut SS")))).toMatch(/E6 would let "Pack" overlap "Cut"/);
  });

  test("editors read a cell as the table does", () => {
    const cells = shop("");
    const reader = waitsForReader(requestOf(cells), jobs(cells).table, "startsAfter");
    expect(reader.pieces("Cut SS+2; A", 4)).toMatchObject([
      { rows: [2], type: "SS", lag: 2, by: "name", lagText: " SS+2" },
      { rows: [1], type: "FS", by: "range" },
    ]);
    expect(reader.labelsOf(0)).toContain("A Cut");
  });
});

test("a links range binds within the cycle, with types; Waits for still binds the next", () => {
  const cells = grid("Task|Duration|Waits for|Max wait", "A|1|B", "B|1||5");
  const reading = jobs(cells, { links: grid("From|To|Type|Lag", "A|B|Start to start|2", "A|B") });
  expect(linksOf(reading)).toEqual(["", "0SS+2 0"]);
  expect([[...reading.problem.precedences.maxLag], [...reading.problem.links.feeder]]).toEqual([
    [Infinity, 5],
    [1],
  ]);
  expect(locateLink(reading.table, 1)).toBe("links!A3");
  expect(locateLink(jobs(cells, { links: grid("|B|A", "B||x") }).table, 0)).toBe("links!C2");
  expectFault(
    jobFaults(cells, { links: grid("From|To|Type", "A|B|XY") }),
    "links!C2",
    /FS, SS, FF or SF/,
  );
});

test("successors are read where there are no predecessors", () => {
  const reading = jobs(grid("Task|Duration|Successors", "A|1|B; C SS+1", "B|1", "C|1"));
  expect([linksOf(reading), locateLink(reading.table, 1)]).toEqual([["", "0", "0SS+1"], "C2"]);
});

test("a machine table's names serve its links", () => {
  expect(jobs(grid("Machine|Duration|Waits for", "Oven|1|Saw", "Saw|1")).table.names).toEqual([
    "Oven",
    "Saw",
  ]);
});

describe("two readings are refused", () => {
  test("a position past a blank row", () => {
    const cells = (cell: string) =>
      grid("Task|Duration|Predecessors", "A|1", "", "B|1", "C|1", `D|1|'${cell}`);
    expectFault(jobFaults(cells("3")), "C6", /"C" if blank rows do not count, and "B" if they do/);
    expect(jobFaults(cells("1-3"))).toHaveLength(1);
    expect(linksOf(jobs(cells("1")))[3]).toBe("0");
  });

  test("a bare lag among durations in days, until a header or the option says which", () => {
    const cells = grid("Task|Duration|Predecessors", "A|2d", "B|1d|A+12");
    expectFault(jobFaults(cells), "C3", /12 days or 12 hours/);
    expect(linksOf(jobs(cells, { columns: "Predecessors=Starts after (h)" }))[1]).toBe("0+0.5");
    expect(linksOf(jobs(cells, { unit: "d" }))[1]).toBe("0+12");
  });
});

describe("summary rows", () => {
  const rows = ["Order|1|", "Frame|9|1", "Cut|2|", "Weld|3|3", "Paint|1|2; 2SS+1"];
  const withColumn = (header: string, cells: string[]) =>
    grid(`Task|Duration|Predecessors|${header}`, ...rows.map((row, at) => `${row}|'${cells[at]}`));

  test.each([
    ["level", withColumn("Outline level", ["1", "1", "2", "2", "1"])],
    [
      "code",
      withColumn("WBS", ["1", "2", "2.1", "2.2", "3"]).map((row, at) => [at || "ID", ...row]),
    ],
    [
      "indent",
      grid(
        "Task|Duration|Predecessors",
        ...rows.map((row, at) => (at === 2 || at === 3 ? `   ${row}` : row)),
      ),
    ],
  ])("told by %s pass their links to the rows under them", (_, cells) => {
    const reading = jobs(cells);
    expect(reading.table.names).toEqual(["Order", "Cut", "Weld", "Paint"]);
    expect(linksOf(reading)).toEqual(["", "0", "0 1", "1 2 1SS+1"]);
    expect(notesOf(reading)).toMatch(/Summary rows.*"Frame"/);
  });

  test("are named by code where the links use codes", () => {
    const cells = grid(
      "ID|WBS|Task|Duration|Predecessors",
      "2|'1.0|Frame|5",
      "3|'1.1|Cut|2",
      "4|'1.10|Weld|3|'1.1",
      "5|2|Paint|1|'1.0",
      "6|3|Pack|1|2",
    );
    expect(linksOf(jobs(cells))).toEqual(["", "0", "0 1", "2"]);
    expectFault(
      jobFaults(grid("WBS|Duration|Predecessors", "'3.1|1|'2.0")),
      "C2",
      /no row has that name or ID/,
    );
  });
});

test("an export's blank rows, NA and NULL mean nothing, and its detailed links win", () => {
  const head =
    "ID|Name|Duration|Predecessors|Predecessor Details|Deadline|Resource Names|Outline Level";
  const reading = jobs(
    grid(head, "1|Dig|2 days|NULL|NULL|NA|NULL|1", "2", "3|Pour|1 day|1|1: SS 1d|NA|NULL|1"),
  );
  expect([linksOf(reading), reading.table.jobs!.resources]).toEqual([["", "0SS+1"], []]);
});

test("a long chain reads whole", () => {
  const count = 100_000;
  const rows = Array.from({ length: count }, (_, row) => [
    `Op ${row}`,
    1,
    row > 0 ? `Op ${row - 1}` : "",
  ]);
  const { feeder } = jobs([["Operation", "Duration", "Starts after"], ...rows]).problem.precedences;
  expect([feeder.length, feeder.every((row, at) => row === at)]).toEqual([count - 1, true]);
});
