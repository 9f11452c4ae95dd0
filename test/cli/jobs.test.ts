import { readFileSync } from "node:fs";
import { csvText } from "../../src/hosts/files/text/write-csv";
import { INPUT_NAMES } from "../../src/read/inputs";
import { scratch } from "../files/scratch";
import { xlsx } from "../files/xlsx";
import { grid } from "../read/support";
import { optd, optdJson, optdWatched } from "./run";

const { at, save } = scratch();

const csv = (name, rows) => save(`${name}.csv`, csvText(grid(...rows) as any, ","));
const sheet = (name, rows, corner = "A1") => ({ name, at: { [corner]: grid(...rows) as any } });
const book = (...sheets) => save("book.xlsx", xlsx(sheets));
const finishes = ({ operations }) =>
  operations.map(({ finish }) => Math.round((finish - 46083) * 24));

const NOW = ["--now", "2026-03-02 00:00"];
const JOBS = [
  "Order|Step|Operation|Runs on|Duration (h)|Due",
  "A|1|Cut|Saw|2|2026-03-02 03:00",
  "A|2|Fit|Fitter|1|",
  "B|1|Cut|Saw|3|2026-03-02 04:00",
];

describe("what is printed", () => {
  const jobs = () => csv("jobs", JOBS);

  test("schedule gives the operations, what is proven, and the late orders", async () => {
    const { stdout, code } = await optd("schedule", jobs(), ...NOW);
    expect(stdout).toMatch(/^Operation +Order +Runs on +Start +Finish +Penalty\n/);
    expect(stdout).toMatch(/^Cut +B +Saw +2026-03-02 02:00 +2026-03-02 05:00 +60$/m);
    expect(stdout).toContain("Worst penalty: 60 min (proven least)");
    expect([stdout, code]).toEqual([expect.stringContaining("Late orders: 1 of 2 (B)"), 0]);
  });

  test("orders and load give their own tables, also as files", async () => {
    expect((await optd("orders", jobs(), ...NOW)).stdout).toMatch(
      /^B +\S+ 04:00 +\S+ 05:00 +60 .*Saw/m,
    );
    expect((await optd("load", jobs(), ...NOW)).stdout).toMatch(/^Fitter +60 +300 +20%$/m);
    await optd("load", jobs(), ...NOW, "--out", at("load.csv"));
    expect(readFileSync(at("load.csv"), "utf8")).toContain("Saw,300,300,1\r\n");
  });

  test("explain names each row's order, and score reads a written schedule", async () => {
    const { stdout } = await optd("explain", jobs(), ...NOW, "--kind", "jobs");
    expect(stdout).toMatch(/^Cut +B .*Waits for Saw/m);
    for (const plan of [at("plan.csv"), at("plan.xlsx")]) {
      await optd("schedule", jobs(), ...NOW, "--out", plan);
      const score = await optdJson("score", jobs(), ...NOW, "--kind", "jobs", "--starts", plan);
      expect(score).toMatchObject({ worstPenalty: 60, problems: [] });
    }
  });

  test("warnings come before the plan, and once", async () => {
    const file = csv("typo", ["Runs on|Duration", "Lathe|1", "Lathe|1", "Lahte|1"]);
    const { stdout } = await optd("schedule", file);
    expect(stdout).toMatch(/^Warnings\n {2}! A4: "Lahte".*\n\nOperation/);
    expect(stdout.match(/appears only here/g)).toHaveLength(1);
  });

  test("a bad file gives a schedule's JSON", async () => {
    const result = await optdJson("schedule", at("none.csv"));
    expect(result).toMatchObject({ status: "invalid", operations: [], bound: null, code: 2 });
  });

  test("--column may be repeated", async () => {
    const file = csv(
      "erp",
      ["X1;X2;X3", "a;Saw;1.500", "b;Saw;2"].map((row) => row.replaceAll(";", "|")),
    );
    const flags = ["--column", "X2=Runs on", "--column", "X3=Duration"];
    expect(await optdJson("schedule", file, ...flags)).toMatchObject({ worstPenalty: 3.5 });
  });
});

describe("a search", () => {
  const shop = (limit = "") => {
    const rows = Array.from({ length: 225 }, (_, at) => {
      const [job, step] = [Math.floor(at / 15), at % 15];
      return `J${job}|M${(step * [1, 2, 4, 7, 8][job % 5] + job * job) % 15}|${1 + ((at * at * 37) % 89)}|${limit}`;
    });
    return csv("shop", ["Order|Runs on|Duration|Finish by", ...rows]);
  };

  test("that proves nothing says so, with its bound, and writes nothing to a pipe", async () => {
    const { stdout, stderr, code } = await optd("schedule", shop(), "--effort", "0.001");
    expect(stdout).toMatch(/Worst penalty: \d+ \(not proven least; no plan is below \d+/);
    expect(stdout.match(/is below/g)).toHaveLength(1);
    expect([stderr, code]).toEqual(["", 0]);
  });

  /** Runs on a terminal, and presses Ctrl+C when the progress line shows this. */
  async function interrupted(line, ...args) {
    const [{ isTTY }, { TERM }] = [process.stderr, process.env];
    [process.stderr.isTTY, process.env.TERM] = [true, "xterm"];
    const ran = await optdWatched((text) => line.test(text) && process.emit("SIGINT"), args);
    [process.stderr.isTTY, process.env.TERM] = [isTTY, TERM];
    return ran;
  }

  test("shows its progress on a terminal, and Ctrl+C keeps its best plan", async () => {
    const line = /Searching.*worst penalty \d+, bound/;
    const { stdout, stderr, code } = await interrupted(line, "schedule", shop(), "--effort", "100");
    expect(stdout).toMatch(/Worst penalty: \d+[^]*stopped early/);
    expect([stderr.endsWith("\r\x1b[K"), code, process.listenerCount("SIGINT")]).toEqual([
      true,
      0,
      0,
    ]);
  });

  test("that ends with neither a plan nor a proof gives exit code 3", async () => {
    const { stdout, code } = await interrupted(/no plan yet/, "schedule", shop("1150"));
    expect([stdout, code]).toEqual([expect.stringMatching(/^No plan was found/), 3]);
  });
});

describe("ranges", () => {
  const ORDERS = ["Order|Product|Quantity|Due", "A|Red|1|2026-03-02 01:00", "B|Blue|2|2026-03-09"];
  const RANGES = {
    routings: [
      "Product|Step|Operation|Runs on|Time per piece (h)",
      "Red|1|Dye|Vats|1",
      "Blue|1|Dye|Vats|1",
    ],
    resources: ["Resource|Group", "Vat|Vats"],
    shifts: ["Days|From|To", "Mon-Fri|06:00|14:00"],
    downtime: ["Resource|From|To", "Vat|2026-03-02 06:00|2026-03-02 08:00"],
    changeovers: ["From|To|Changeover (h)", "Red|Blue|1", "Blue|Red|1"],
    links: ["From|To|Lag"],
  };
  const sheets = (prefix = "") =>
    INPUT_NAMES.map((name) => sheet(prefix + name, RANGES[name], "B2"));

  test("come from files, from sheets that flags name, or from sheets of their own names", async () => {
    const flags = (value) => INPUT_NAMES.flatMap((name) => [`--${name}`, value(name)]);
    const run = async (...args) => finishes(await optdJson("schedule", ...args, ...NOW));
    expect(await run(csv("orders", ORDERS), ...flags((name) => csv(name, RANGES[name])))).toEqual([
      9, 12,
    ]);
    expect(
      await run(book(...sheets("My "), sheet("Week", ORDERS)), ...flags((name) => `My ${name}`)),
    ).toEqual([9, 12]);
    const own = book(...sheets(), sheet("Week", ORDERS));
    expect(await run(own)).toEqual([9, 12]);
    expect(await run(own, "--no-downtime", "--no-changeovers")).toEqual([7, 9]);
    expect((await optdJson("solve", own, ...NOW)).worstPenalty).toBe(480);
  });

  test("a fault names the file that it is in", async () => {
    const shifts = csv("shifts", ["Days|From|To", "Mon-Fir|06:00|14:00"]);
    const { stderr, code } = await optd("schedule", csv("jobs", JOBS), "--shifts", shifts, ...NOW);
    expect([stderr, code]).toEqual([expect.stringMatching(/'shifts.csv'!A2.*"Mon-Fri"/), 2]);
  });

  test("those that are not read are warned of", async () => {
    const apart = book(sheet("Hours", RANGES.shifts), sheet("Week", JOBS));
    expect((await optdJson("schedule", apart, ...NOW)).warnings).toEqual([
      expect.stringMatching(/No shifts were read from sheet "Hours".*--shifts/),
    ]);
    const unnamed = book(sheet("Parts", RANGES.routings), sheet("Week", ORDERS));
    expect((await optdJson("schedule", unnamed, ...NOW)).notes).toContainEqual(
      expect.stringMatching(/orders in sheet "Week".*--routings "Parts"/),
    );
    const beside = book({
      name: "Week",
      at: { ...sheet("", JOBS).at, ...sheet("", RANGES.shifts, "H1").at },
    });
    expect((await optdJson("schedule", beside, ...NOW)).warnings).toEqual([
      expect.stringMatching(/No shifts were read from H1:J2/),
    ]);
    expect(
      finishes(await optdJson("schedule", beside, ...NOW, "--shifts", "H1:J2"))[0],
    ).toBeGreaterThan(6);
  });

  test("a sheet named Shifts does not turn a machine table into a job table", async () => {
    const line = ["Machine|Duration (h)|Earliest start", "Saw|1|2026-03-02 00:00"];
    const { machines, warnings } = await optdJson(
      "solve",
      book(sheet("Line", line), sheet("Shifts", RANGES.shifts)),
    );
    expect([machines[0].start, warnings]).toEqual([46083, [expect.stringMatching(/--kind jobs/)]]);
  });

  test("an order merged down its steps counts for each", async () => {
    const merged = {
      ...sheet(
        "Week",
        JOBS.map((row) => row.replace("A|2", "|2")),
      ),
      merges: ["A2:A3"],
    };
    const { operations } = await optdJson("schedule", book(merged), ...NOW);
    expect(operations.map(({ order }) => order)).toEqual(["A", "A", "B"]);
  });
});
