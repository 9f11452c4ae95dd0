import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import stringWidth from "string-width";
import { version } from "../../package.json";
import { openWorkbook } from "../../src/hosts/files/xlsx/workbook";
import { OPTION_NAMES } from "../../src/read/options";
import { scratch } from "../files/scratch";
import { optd, optdJson, optdWatched, sheetCase } from "./run";

const { at, folder, save } = scratch();

const PAPER = sheetCase("paper.csv");
const NIGHT = sheetCase("night-shift.csv");
const IMPOSSIBLE = [sheetCase("buses-impossible.csv"), "--links", sheetCase("buses.links.csv")];
const starts = (result: any) => result.machines.map((machine: any) => machine.start);

describe("what is printed", () => {
  test("solve shows clock times, the penalties and the notes", async () => {
    const { stdout, stderr, code } = await optd("solve", NIGHT);
    expect(stdout).toMatch(/^Furnace 1 +22:50 +03:20 +03:20 +20$/m);
    expect(stdout).toContain("Worst penalty: 20 min\nTotal penalty: 35 min\n");
    expect(stdout).toMatch(/Notes\n {2}- night-shift.csv was read as UTF-8/);
    expect([stderr, code]).toEqual(["", 0]);
  });

  test("explain adds the reasons, the why and the limit to relax", async () => {
    const { why, machines } = await optdJson("explain", NIGHT);
    const { stdout } = await optd("explain", NIGHT);
    for (const text of [machines[0].reason, why.reason, why.relax]) expect(stdout).toContain(text);
  });

  test("cycles adds the period and its loop", async () => {
    const { stdout } = await optd("cycles", PAPER, "--count", "2");
    expect(stdout).toMatch(/^Machine +Cycle 1 +Cycle 2\n.*\nM1 +1 +7$/m);
    expect(stdout).toContain("cycle: 5\nSet by the loop: M5 → M5");
  });

  test("score judges a plan, also one that solve wrote", async () => {
    const mine = save("mine.csv", "Machine;Start\nM1;1\nM2;2\nM3;6\nM4;4\nM5;5,5");
    const { stdout } = await optd("score", PAPER, "--starts", mine);
    expect(stdout).toMatch(/^M5 +5.5 +10.5 .* 5.5 +1.5 +\S/m);
    expect(stdout).toContain("optimal plan: 3");
    for (const plan of [at("night.csv"), at("night.xlsx")]) {
      await optd("solve", NIGHT, "--out", plan);
      expect(await optdJson("score", NIGHT, "--starts", plan)).toMatchObject({ worstPenalty: 20 });
    }
  });

  test("a conflict comes with a fix from each side, and exit code 1", async () => {
    const { stdout, code } = await optd("solve", ...IMPOSSIBLE);
    expect(stdout).toMatch(/^No plan exists[^]*8 min/);
    expect(stdout).toContain("set G5 to 00:13");
    expect(stdout).toContain("set C2 to 23:17");
    expect(code).toBe(1);
  });

  test("faults go to standard error, all at once", async () => {
    const { stdout, stderr, code } = await optd("solve", sheetCase("several-faults.csv"));
    expect(stderr).toMatch(/6 faults[^]*B2[^]*set D2 to "Oven"[^]*D4/);
    expect([stdout, code]).toEqual(["", 2]);
  });

  test("a long result goes out in pieces, and is the same JSON", async () => {
    const rows = Array.from({ length: 1200 }, (_, row) => `M${row},1,5,2`);
    const file = save(
      "many.csv",
      `Machine,Duration,Earliest start,Latest start\n${rows.join("\n")}`,
    );
    const sizes: number[] = [];
    const { stdout } = await optdWatched(
      (text) => sizes.push(text.length),
      ["solve", file, "--json"],
    );
    expect(JSON.parse(stdout).problems).toHaveLength(1200);
    expect(stdout).toBe(`${JSON.stringify(JSON.parse(stdout), null, 2)}\n`);
    expect(Math.max(...sizes)).toBeLessThan(stdout.length / 2);
  });

  test("columns line up in any script, and cells cannot control the terminal", async () => {
    const names = ["乾燥炉", "e\u0301tuve", "🔥 kiln", "a\x1b[31m\x9bb\u202e", '"two\nlines"'];
    const file = save("wide.csv", `Machine,Duration,Fixed start\n${names.join(",1,0\n")},1,0`);
    const { stdout } = await optd("solve", file);
    const widths = stdout.split("\n", 7).map((line) => stringWidth(line));
    expect(widths).toEqual(Array(7).fill(widths[0]));
    const json = (await optd("solve", file, "--json")).stdout;
    for (const control of ["\x1b", "\x9b"]) expect(stdout + json).not.toContain(control);
    expect(stdout).not.toContain("\u202e");
    expect(JSON.parse(json).machines[3].name).toBe(names[3]);
  });
});

describe("flags", () => {
  test("every option has one", async () => {
    const { stdout, code } = await optd("solve", "--help");
    for (const name of OPTION_NAMES.map((it) => it.replace("columns", "column"))) {
      expect(stdout).toContain(
        `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} <`,
      );
    }
    expect(code).toBe(0);
  });

  test("they reach the plan", async () => {
    expect(starts(await optdJson("solve", PAPER, "--step", "1")).every(Number.isInteger)).toBe(
      true,
    );
    expect(Math.min(...starts(await optdJson("solve", PAPER, "--now", "3")))).toBe(3);
    expect((await optdJson("solve", NIGHT, "--unit", "s")).worstPenalty).toBe(1200);
    expect((await optd("solve", NIGHT, "--format", "plain")).stdout).toMatch(/Furnace 1 +0.9514/);
    const dated = await optdJson("solve", sheetCase("ambiguous-date.csv"), "--date-order", "mdy");
    expect(Math.floor(starts(dated)[0])).toBe(46085);
  });

  test("--version, and help with exit code 2 when there is no command", async () => {
    expect(await optd("--version")).toMatchObject({ stdout: `${version}\n`, code: 0 });
    expect(await optd()).toMatchObject({ stderr: expect.stringContaining("Usage"), code: 2 });
  });

  test.each([
    [["solve"], /missing required argument/],
    [["slove", PAPER], /Did you mean solve/],
    [["solve", PAPER, PAPER], /too many arguments/],
    [["solve", PAPER, "--gaol", "total"], /Did you mean --goal/],
    [["solve", PAPER, "--goal", "best"], /minmax, efficient or total/],
    [["solve", PAPER, "--separator", "ab"], /one character/],
    [["solve", PAPER, "--sheet", "Line"], /is text/],
    [["solve", PAPER, "--links", "none.csv"], /none.csv: there is no such file/],
    [["solve", PAPER, "--out", "plan.pdf"], /must end in/],
    [["solve", PAPER, "--out", "no/such/plan.csv"], /Cannot write/],
    [["cycles", PAPER, "--count", "many"], /whole number/],
    [["cycles", PAPER, "--count", "999999999"], /2,000,000/],
  ])("bad input, case %#", async (args, message) => {
    const { stderr, code } = await optd(...args);
    expect([stderr, code]).toEqual([expect.stringMatching(message), 2]);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(await optdJson(...args)).toMatchObject({
      status: "invalid",
      worstPenalty: null,
      machines: [],
      problems: [{ message: expect.stringMatching(message) }],
      code: 2,
    });
  });
});

describe("--out", () => {
  const NAMES = ["=A1", "+1", "-x", "@x", " =1", "a;=1", "Säge"];
  const hostile = () =>
    save("names.csv", `Machine,Duration,Fixed start\n${NAMES.join(",1,-2.5\n")},1,-2.5`);
  const written = async (file: string, name: string, command = "solve") => {
    expect((await optd(command, file, "--out", at(name))).code).toBe(0);
    return readFileSync(at(name));
  };

  test("text in CSV cannot run as a formula, and negative numbers stay numbers", async () => {
    const lines = String(await written(hostile(), "plan.csv")).split("\r\n");
    expect(lines[0]).toBe("\ufeffMachine,Start,Finish,Next start,Penalty");
    const cells = [`"'=A1"`, `"'+1"`, `"'-x"`, `"'@x"`, `"'=1"`, `"a;=1"`, "Säge"];
    expect(lines.slice(1, -1)).toEqual(cells.map((name) => `${name},-2.5,-1.5,,0`));
  });

  test("times in text keep their day", async () => {
    expect(String(await written(NIGHT, "plan.tsv"))).toContain(
      "Furnace 1\t22:50\t27:20\t27:20\t20",
    );
    expect(String(await written(sheetCase("exact-fit.csv"), "plan.CSV", "explain"))).toContain(
      "Saw,2026-03-04 09:00,0,0,",
    );
  });

  test("a workbook holds text as text, and times as formatted serials", async () => {
    const read = async (file: string) =>
      openWorkbook("", await written(file, "plan.xlsx")).tabs[0].read(100);
    expect((await read(hostile())).cells[1].slice(0, 2)).toEqual(["=A1", -2.5]);
    const { cells, formats } = await read(NIGHT);
    expect([cells[2][1], formats[2][1], formats[2][4]]).toEqual([0.90625, "hh:mm", undefined]);
  });

  test("with no plan, JSON is written and a table is left as it was", async () => {
    const { stdout } = await optd("solve", ...IMPOSSIBLE, "--json", "--out", at("none.json"));
    expect(readFileSync(at("none.json"), "utf8")).toBe(stdout);
    const { stderr, code } = await optd("solve", ...IMPOSSIBLE, "--out", save("old.csv", "old"));
    expect([stderr, code]).toEqual([expect.stringContaining("was not written"), 1]);
    expect(readFileSync(at("old.csv"), "utf8")).toBe("old");
  });

  test("never names an input, however it is spelled", async () => {
    const text = "Machine,Duration\nA,1";
    const [table, links] = [save("in.csv", text), save("links.csv", "From,To\nA,A")];
    symlinkSync(table, at("soft.csv"));
    symlinkSync(folder, at("alias"));
    linkSync(table, at("hard.csv"));
    for (const name of ["in.csv", "IN.csv", "soft.csv", "hard.csv", "alias/in.csv", "links.csv"]) {
      const { stderr, code } = await optd("solve", table, "--links", links, "--out", at(name));
      expect([stderr, code]).toEqual([expect.stringContaining("never written to"), 2]);
    }
    expect(readFileSync(table, "utf8")).toBe(text);
  });

  test("a failed write leaves nothing behind", async () => {
    mkdirSync(at("place/plan.csv"), { recursive: true });
    expect((await optd("solve", PAPER, "--out", at("place/plan.csv"))).stderr).toMatch(/a folder/);
    expect(readdirSync(at("place"))).toEqual(["plan.csv"]);
  });
});

describe("the paper's commands", () => {
  const sweep = (file, row, column, from, to, ...more) =>
    optd("sweep", file, "--row", row, "--column", column, "--from", from, "--to", to, ...more);

  test("sweep gives the breakpoints of a limit, a time or a duration", async () => {
    const { stdout, code } = await sweep(PAPER, "M4", "Next earliest", "5", "8");
    expect([stdout, code]).toEqual([expect.stringMatching(/^ +7 +2 .*\n +8 +3 /m), 0]);
    expect((await sweep(NIGHT, "1", "Window end", "02:00", "04:00")).stdout).toMatch(
      /^03:05 +15 /m,
    );
    await sweep(NIGHT, "1", "Duration", "4 h", "5 h", "--out", at("sweep.csv"));
    expect(readFileSync(at("sweep.csv"), "utf8")).toMatch(/^Value \(min\),.*\r\n240,/);
  });

  test("sweep needs one column, beside any that are mapped", async () => {
    const file = save("mapped.csv", "Machine,X,Earliest start,Due\nA,2,0,3");
    expect((await sweep(file, "A", "Due", "0", "3", "--column", "X=Duration")).stdout).toMatch(
      /^ +0 +2 /m,
    );
    expect(await sweep(file, "A", "X=Duration", "0", "3")).toMatchObject({
      stderr: expect.stringMatching(/Name one column/),
      code: 2,
    });
  });

  test("workings lays out each table, also where no plan exists", async () => {
    const { stdout } = await optd("workings", PAPER);
    expect(stdout).toMatch(/^j +h_j +H_j\n[^]*\n\ni +R_i\n[^]*\nφ\(x̂\) +3\n/m);
    const none = await optd("workings", ...IMPOSSIBLE);
    expect([none.stdout, none.code]).toEqual([
      expect.stringMatching(/h_j[^]*\d:\d\d[^]*conflict/),
      1,
    ]);
  });
});
