import { readEither } from "../../src/read/jobs";
import { locateLink } from "../../src/read/table/locate";
import { durationsOf, jobFaults, jobs, linksOf, requestOf, warningsOf } from "./job-support";
import { expectFault, grid } from "./support";

const fieldsOf = (reading) => reading.table.layout.columns.map(({ readAs }) => readAs).join(" ");

describe("a loose header", () => {
  test.each([
    ["Job|Stage|Line|Est. hours", "A|2|L1|2", "A|1|L2|3", "B|1|L1|1", "order step runsOn duration"],
    ["Description|Time (days)|Ship date", "a|2|9", "b|3|9", "c|1|8", "machine duration windowEnd"],
    [
      "Task|Hours|After|Arrival time",
      "a|2||0",
      "b|3|a|1",
      "c|1|b|2",
      "machine duration startsAfter earliestStart",
    ],
    ["Auftrag|Linie|Zeit", "A|L1|2", "B|L1|3", "C|L2|1", "order runsOn duration"],
  ])("fills a gap, under a warning: %s", (...rows) => {
    const fields = rows.pop();
    const reading = jobs(grid(...rows));
    expect(fieldsOf(reading)).toBe(fields);
    expect(warningsOf(reading)).toMatch(/is read as Duration, as no other column is/);
  });

  test("is left where the table has that column, or where the values do not fit", () => {
    const reading = jobs(
      grid("Order|Line|Hours|Duration|Delivery", "A|1|5|2|2 pallets", "A|2|5|3|"),
    );
    expect(fieldsOf(reading)).toBe("order ignored ignored duration ignored");
    for (const table of [grid("Task|Time", "A|6:30"), grid("Task|Hours|Days", "A|8|1")])
      expectFault(jobFaults(table), "A1", /Which holds how long/);
  });

  test("names the steps of orders, unless it describes the part", () => {
    const namesOf = (...texts) =>
      jobs(
        grid(
          "Order|Op|Description|Duration",
          ...["A|10", "A|20", "B|10"].map((step, at) => `${step}|${texts[at]}|1`),
        ),
      ).table.names;
    expect(namesOf("Cut", "Bind", "Cut")).toEqual(["Cut", "Bind", "Cut"]);
    expect(namesOf("Shelf", "Shelf", "Door")).toEqual(["A step 10", "A step 20", "B step 10"]);
  });

  test("makes no job table of a machine table", () => {
    const reading = readEither(requestOf(grid("Machine|Hours|Due", "Saw|2|4")));
    expect([reading.ok, reading.table?.kind]).toEqual([false, "machines"]);
  });
});

test("Order beside Job may count its steps", () => {
  const table = (first, second) =>
    grid("Job|Order|Duration", `A|${second}|1`, `A|${first}|1`, `B|${first}|1`);
  expect(linksOf(jobs(table(1, 2)))).toEqual(["1", "", ""]);
  expect(fieldsOf(jobs(table(701, 702)))).toBe("ignored order duration");
});

test("a bare No. that repeats does not take the step from Operation No.", () => {
  const cells = grid("Order|Operation No.|No.|Duration", "A|10|210|1", "A|20|100|1", "B|10|210|1");
  expectFault(jobFaults(cells), "C4", /The ID is 210, as in C2/);
  expect(linksOf(jobs(cells, { columns: "No.=Runs on" }))).toEqual(["", "0", ""]);
});

test("links find the column that they name rows by", () => {
  const links = (...rows) => linksOf(jobs(grid(...rows)));
  expect(links("Name|Kód předmětu|Duration|Depends on", "a|X1|1|", "b|X2|1|X1SS+1")).toEqual([
    "",
    "0SS+1",
  ]);
  expect(links("Tid|Name|Duration|Predecessors", "0|a|1|", "1|b|1|", "2|c|1|1")).toEqual([
    "",
    "",
    "1",
  ]);
  expect(links("Rank|Name|Duration|Predecessors", "2|a|1|", "1|b|1|", "3|c|1|1")).toEqual([
    "",
    "",
    "0",
  ]);
});

test("links may take several columns, and each is found in its own", () => {
  for (const headers of ["Predecessor 1|Predecessor 2", "Blocked by|Blocked by"]) {
    const reading = jobs(grid(`Task|Duration|${headers}`, "A|1||", "B|1||", "C|1|A|B"));
    expect(linksOf(reading)).toEqual(["", "", "0 1"]);
    expect([0, 1].map((link) => locateLink(reading.table, link))).toEqual(["C4", "D4"]);
  }
});

test.each(["1 2", "1 and 2", "1 & 2", "1; 0; 2", "set(), 1, 2"])(
  "%s is a list of links",
  (list) => {
    const table = grid("ID|Duration|Predecessors", "1|1|0", "2|1|nan", `3|1|${list}`);
    expect(linksOf(jobs(table))).toEqual(["", "", "0 1"]);
  },
);

test("an ID or a link may be a whole number with a point, but not among codes", () => {
  const table = (first, second, link) => [
    ["ID", "Duration", "Predecessors"],
    [first, 1, null],
    [second, 1, null],
    ["9", 1, link],
  ];
  expect(
    linksOf(jobs(table("1.0", "2.0", "2SS+1; 1")))[2]
      .split(" ")
      .sort(),
  ).toEqual(["0", "1SS+1"]);
  expect(linksOf(jobs(table("1", "2", "2.0")))[2]).toBe("1");
  expectFault(jobFaults(table("2", "2.1", "2.0")), "C4", /no row has that name or ID/);
});

test("among positions, a link to 0 is refused", () => {
  expectFault(
    jobFaults(grid("Task|Duration|Predecessors", "A|1|", "B|1|0")),
    "C3",
    /no row is 0/,
    "",
  );
});

test.each([
  ["Task|Duration|Folgt", "A|1|", "B|1|A", "Folgt"],
  ["Task|Duration|Assigned To", "A|1|Ann", "B|1|Ann", "Assigned To"],
  ["Task|Duration|CANRUN_TOOL_LIST", "A|1|7", "B|1|7", "CANRUN_TOOL_LIST"],
  ["Task|Duration|Wait Time", "A|1|0", "B|1|30", "Wait Time"],
  ["Task|Duration|Active", "A|1|Yes", "B|1|No", "Active"],
  ["Task|Duration|Estado", "A|1|Terminado", "B|1|Abierto", "Estado"],
  ["Task|Duration|Parent ID", "A|1|", "B|1|7", "Parent ID"],
  ["Task|Duration|Predecessor|Type", "A|1||", "B|1|A|SS", "Type"],
  ["Task|Duration|Active|Status", "A|1|Yes|Open", "B|1|Yes|Open", ""],
  ["Task|Duration|Machine|Department", "A|1|Saw|Wood", "B|1|Saw|Wood", ""],
])("an ignored column that would change the plan is a warning: %s", (...rows) => {
  const header = rows.pop();
  const warned = /no account of "(.*?)"/.exec(warningsOf(jobs(grid(...rows))))?.[1];
  expect(warned ?? "").toBe(header);
});

test.each([
  ["Setup|Setup unit|Run time|Run time unit", "30|min|2|h", 150],
  ["Setup|Unit|Machine time|Unit|Labor|Unit", "1|H|30|MIN|5|S", 90],
  ["Duration", "1 day, 2:30:00", 1590],
  ["Duration", "~0", 0],
  ["Duration (working days)", "3", 3],
])("%s: %s", (header, row, length) => {
  expect(durationsOf(grid(header, row))).toEqual([length]);
});

test("GanttProject's export counts days, and has its resources below", () => {
  const reading = jobs(
    grid(
      "ID|Name|Duration|Predecessors",
      "0|Pour|4|",
      "1|Strip|3|0-FS=P1D",
      "",
      "ID|Name|Role|Phone",
      "0|Ann|Boss|",
    ),
  );
  expect(linksOf(reading)).toEqual(["", "0+1"]);
  expect(warningsOf(reading)).toBe("Row 5 heads another table, which is not read.");
});

test("Primavera's export shares its WBS codes, and has two header rows over its links", () => {
  const table = grid("Activity ID|WBS Code|Duration (h)", "A1|P|1", "A2|P|2", "A3|P.1|3");
  const links = grid(
    "pred_task_id|task_id|pred_type|lag_hr_cnt",
    "Predecessor|Successor|Relationship Type|Lag(d)",
    "A2|A3|SS|1",
  );
  expect(linksOf(jobs(table, { links }))).toEqual(["", "", "1SS+24"]);
});

test("with no orders, each routing of each product is made once", () => {
  const reading = jobs(grid("Product|Routing|Duration", "A|R1|1", "A|R1|1", "A|R2|1", "B|R1|1"));
  expect(fieldsOf(reading)).toBe("product routing duration");
  expect(reading.table.jobs!.orders).toEqual(["A R1", "A R2", "B R1"]);
});

test("routings may give each order its own steps", () => {
  const routings = grid(
    "job_id|operation_no|machine_id|time_per_piece",
    "J2|1|M|5",
    "J1|1|M|3",
    "J1|2|N|4",
  );
  const orders = (second) => grid("job_id|Product|Qty|due_date", "J1|P|2|50", `${second}|P|1|40`);
  expect(durationsOf(orders("J2"), { routings })).toEqual([6, 8, 5]);
  expectFault(jobFaults(orders("K9"), { routings }), "A3", /the routings have no such order/);
});
