import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { EXAMPLES } from "../../src/share/examples";
import { built, captures, DIST, ROOT } from "./built";

const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";
const metadata = JSON.parse(built("functions.json"));

/** Runs functions.js where no other script can load, as if the network failed after it. */
function loadAlone() {
  const events: string[] = [];
  const associated: Record<string, (...values: unknown[]) => Promise<unknown[][]>> = {};
  const page: any = {
    AbortController,
    clearTimeout,
    setTimeout,
    console: { error: () => {} },
    CustomFunctions: {
      associate(id: string, body: (typeof associated)[string]) {
        events.push(id);
        associated[id] = body;
      },
    },
    document: {
      currentScript: { tagName: "SCRIPT", src: "https://optd.test/any/path/functions.js" },
      getElementsByTagName: () => [],
      getElementById: () => ({ replaceChildren: (text: string) => events.push(text) }),
      createElement: () => ({ setAttribute: () => {} }),
      head: {
        appendChild(script: any) {
          events.push(script.src);
          queueMicrotask(() => script.onerror({ type: "error", target: script }));
        },
      },
    },
    location: { href: "https://optd.test/any/path/taskpane.html" },
  };
  page.self = page.window = page;
  runInNewContext(built("functions.js"), page);
  return { events, associated };
}

describe("functions.json", () => {
  test("declares each function with its parameters", () => {
    const jobRanges = "[resources], [shifts], [downtime], [changeovers], [routings]";
    const signatures = metadata.functions.map(({ name, parameters }: any) => {
      const names = parameters.map((one: any) => (one.optional ? `[${one.name}]` : one.name));
      return `${name}(${names.join(", ")})`;
    });
    expect(signatures).toEqual(
      [
        "OPTD(table",
        "OPTD.PLAN(table",
        "OPTD.START(table, [machines]",
        "OPTD.NEXT(table, [machines]",
        "OPTD.PENALTY(table, [machines]",
        "OPTD.WORST(table",
        "OPTD.GIVEN(table, nextStarts",
        "OPTD.CHECK(table",
        "OPTD.EXPLAIN(table",
        "OPTD.SCORE(table, starts",
        "OPTD.CYCLES(table, count",
        "OPTD.PERIOD(table",
        "OPTD.SCHEDULE(table",
        "OPTD.ORDERS(table",
        "OPTD.LOAD(table",
      ]
        .map((start) => `${start}, [links], [options], ${jobRanges})`)
        .concat(
          "OPTD.SWEEP(table, row, column, from, to, [links], [options])",
          "OPTD.WORKINGS(table, [links], [options])",
        ),
    );
  });

  test("lets error cells in", () => {
    expect(metadata.allowErrorForDataTypeAny).toBe(true);
  });

  test.each(metadata.functions)("$id has help, is cancelable and is not volatile", (one: any) => {
    expect(one.id).toBe(one.name);
    expect(one.options).toEqual({ cancelable: true, requiresParameterAddresses: true });
    expect(one.result.dimensionality).toBe("matrix");
    expect(one.description).toMatch(/^[A-Z].{20,253}\.$/);
    for (const parameter of one.parameters) {
      expect(parameter).toMatchObject({
        type: "any",
        description: expect.stringMatching(/\w.*\.$/),
      });
    }
  });
});

describe("functions.js", () => {
  test("associates every id, and only then asks for the pane, beside itself", () => {
    const { events } = loadAlone();
    const ids = metadata.functions.map(({ id }: any) => id);
    expect(events.slice(0, ids.length)).toEqual(ids);
    expect(events).toContainEqual(expect.stringMatching(/\/any\/path\/chunks\/pane\.\w{10}\.js$/));
  });

  test("answers =OPTD with no other script, and says that the pane did not load", async () => {
    const { events, associated } = loadAlone();
    const plan = await associated.OPTD(EXAMPLES[0].cells, ...Array(7).fill(null), {});
    expect(Array.from(plan, (row) => row[1])).toEqual(["Start", 1, 2, 6, 4, 1.5]);
    await new Promise(setImmediate);
    expect(events.at(-1)).toContain("Formulas still work");
  });

  test("is under 60 KB gzipped", () => {
    expect(gzipSync(built("functions.js")).length).toBeLessThan(60_000);
  });
});

describe("the site", () => {
  const chunks = readdirSync(join(DIST, "chunks"));
  const scripts = ["functions.js", ...chunks.map((name) => `chunks/${name}`)];

  test("loads office.js from Microsoft in its head, says it is ready, and blocks on functions.js", () => {
    const scriptsIn = (html: string) => captures(html, /<script(.*?)<\/script>/gs);
    expect(built("taskpane.html").split("</head>").map(scriptsIn)).toEqual([
      [` src="${OFFICE_JS}">`, expect.stringMatching(/^>\s*window\.Office\?\.onReady\(\);?\s*$/)],
      [' src="functions.js">'],
    ]);
  });

  test("holds no static block or lookbehind, which Safari before 16.4 cannot parse", () => {
    expect(scripts.filter((file) => /\bstatic\s*\{|\(\?<[=!]/.test(built(file)))).toEqual([]);
  });

  test("holds the worker and HiGHS, with every chunk named by its content", () => {
    expect(chunks).toContainEqual(expect.stringMatching(/^worker\..*\.js$/));
    expect(chunks).toContainEqual(expect.stringMatching(/^highs\..*\.wasm$/));
    expect(chunks.filter((name) => !/\.[\da-f]{10}\.\w+$/.test(name))).toEqual([]);
  });

  test("holds no path of the machine that built it", () => {
    expect(scripts.filter((file) => /file:\/\/\/\w/.test(built(file)))).toEqual([]);
  });
});

describe("notices", () => {
  const packagesIn = (text: string) => captures(text, /^-{80}\n\n(\S+) \d/gm);

  test("name the packages that each build holds, and no others", () => {
    const site = packagesIn(built("NOTICES.txt"));
    const lib = packagesIn(readFileSync(join(ROOT, "lib/NOTICES.txt"), "utf8"));
    expect(site).toEqual(expect.arrayContaining(["highs", "jsep", "react-dom"]));
    expect(site).not.toContain("commander");
    expect(lib).toEqual(expect.arrayContaining(["commander", "jsep"]));
    expect(lib).not.toContain("highs");
    expect(built("NOTICES.txt")).toContain("Copyright (c) Meta Platforms");
  });

  test("a package under the GPL fails the build", () => {
    const folder = mkdtempSync(join(tmpdir(), "optd-notices-"));
    const copyleft = join(folder, "node_modules/copyleft");
    mkdirSync(copyleft, { recursive: true });
    writeFileSync(join(copyleft, "package.json"), '{ "name": "copyleft", "license": "GPL-3.0" }');
    writeFileSync(join(copyleft, "index.js"), "console.log(1);");
    const webpack = [require.resolve("webpack/bin/webpack.js"), "--config-name=site", "--no-cache"];
    const elsewhere = ["--entry-reset", `--entry=${copyleft}`, `--output-path=${folder}/out`];
    const build = spawnSync(process.execPath, [...webpack, ...elsewhere], { cwd: ROOT });
    rmSync(folder, { recursive: true });
    expect(`${build.stdout}${build.stderr}`).toContain("copyleft cannot be bundled");
    expect(build.status).not.toBe(0);
  });
});
