import { schedule } from "../../src";
import { withFixes } from "../support/instances";
import { column, grid, planned } from "./support";

const SHIFTS = { shifts: grid("From,To", "08:00,12:00") };

test.each([
  [
    "a loop of links",
    [
      "Operation,Duration,Starts after",
      "Prep,1,",
      "Cut,2,Prep; Paint",
      "Weld,3,Cut",
      "Paint,1,Weld",
    ],
    {},
    /in a loop.*Remove the link by which Cut waits for Paint \(C3\)/,
    [{ cell: "C3", value: "Prep" }],
  ],
  [
    "a chain that is too long",
    ["Order,Operation,Duration,Earliest start,Finish by", "A,Cut,2,1,", "A,Weld,3,,5"],
    {},
    /A Cut cannot start before 1 \(D2\).*A Weld must finish by 5 \(E3\)/,
    [{ cell: "E3", value: 6 }],
  ],
  [
    "a Max wait shorter than the lag",
    ["Operation,Duration,Starts after,Max wait", "Mix,10 min,,", "Bake,30 min,Mix+20 min,5 min"],
    {},
    /Bake must start within 5 min of Mix finishing \(D3\)/,
    [{ cell: "D3", value: "20 min" }],
  ],
  [
    "three deadlines on one machine",
    ["Operation,Runs on,Duration,Finish by", "A,Saw,2,5", "B,Saw,2,5", "C,Saw,2,5", "D,Saw,1,"],
    {},
    /Saw has to run A, B and C;/,
    [{ cell: expect.stringMatching(/^D[234]$/), value: 6 }],
  ],
  [
    "a Fixed start in closed hours",
    ["Operation,Duration,Fixed start", "Cut,1 h,2026-03-04 07:00"],
    SHIFTS,
    /outside its working hours/,
    [{ cell: "C2", value: expect.closeTo(46085 + 8 / 24, 9) }],
  ],
  [
    "a Finish by that is a whole day",
    ["Operation,Duration,Earliest start,Finish by", "Cure,30 h,2026-03-04 08:00,2026-03-04"],
    {},
    /Change D2 to 2026-03-05\./,
    [{ cell: "D2", value: 46086 }],
  ],
])("%s is named, with a change that gives a plan", async (_, lines, options, message, fixes) => {
  const { status, problems } = await schedule(grid(...lines), options);
  expect([status, problems[0].message]).toEqual(["infeasible", expect.stringMatching(message)]);
  expect(problems.map(({ fix }) => fix)).toEqual(fixes);
  const mended = withFixes(
    grid(...lines),
    problems.map(({ fix }) => fix),
  );
  expect((await schedule(mended, options)).status).toBe("optimal");
});

test("work that fits no shift says so", async () => {
  const table = grid("Operation,Duration,Earliest start,Can pause", "Pour,5 h,2026-03-04 08:00,no");
  expect(await schedule(table, SHIFTS)).toMatchObject({
    status: "infeasible",
    problems: [
      {
        message: expect.stringContaining("fits no shift"),
        cells: expect.arrayContaining(["B2", "D2"]),
      },
    ],
  });
});

describe("a loop that only a pause could let hold", () => {
  const casting = (wait: string) => [
    "Operation,Duration,Starts after,Max wait",
    "Pour,1 h,,",
    "Cool,120 min,Pour,0",
    "Test,121 min,Pour,",
    `Strip,1 h,Cool; Test,${wait}`,
  ];
  const now = "2026-03-02 06:00";

  test("is named, with its fix, where it would creep through all the shifts", async () => {
    const options = { now, shifts: grid("Days,From,To", "Mon-Fri,06:00,22:00") };
    const { problems } = await planned(casting("0"), options);
    expect(column(problems, "fix")).toEqual([{ cell: "D5", value: "1 min" }]);
    expect((await planned(casting("1 min"), options)).status).toBe("optimal");
  });

  test("stays at a breakdown, though a Window start would have it later", async () => {
    const lines = [
      "Operation,Runs on,Duration,Starts after,Max wait,Window start",
      "Pour,,1 h,,,2026-03-09 06:00",
      "Cool,Bay,120 min,Pour,0,",
      "Test,,121 min,Pour,,",
      "Strip,,1 h,Cool; Test,0,",
    ];
    const downtime = grid(
      "Resource,Closed from,Closed to",
      "Bay,2026-03-04 12:00,2026-03-04 13:00",
    );
    const { status, worstPenalty } = await planned(lines, { now, downtime, unit: "h" });
    expect([status, worstPenalty]).toEqual(["optimal", expect.closeTo(115, 2)]);
  });
});
