import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Frame, Page } from "playwright-core";
import { closeBrowser, giveBack, hostFor, ROOT, type Tab, takeTab } from "./browser";
import type { CallResult, Changes, Options, Rows, Switches, Value, Views } from "./types";

const CHANGES =
  "set setFormat select insert remove hideRows sort filter unlock protect unprotect protectWorkbook addSheet copySheet renameSheet deleteSheet addTable showTotals deleteTable convertToRange addComment recalculate";
const VIEWS =
  "read look spill errorMessage selection sheetNames sheet names tables settings contents save undo activity resetActivity";
const SWITCHES = "settle editCell showPane fail stopFailing setUp";

const openWorkbooks = new Set<Excel>();

function methods<T>(names: string, call: (name: string, args: unknown[]) => Promise<unknown>): T {
  const entries = names.split(" ").map((name) => [name, (...args: unknown[]) => call(name, args)]);
  return Object.fromEntries(entries);
}

/** Calls one of the host page's controls. JSON is far quicker than Playwright's own encoding. */
async function control(page: Page, name: string, args: unknown[] = []): Promise<any> {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const reply = await page.evaluate(
    async ([name, json]) => {
      try {
        return JSON.stringify(await (window as any).host[name](...JSON.parse(json)));
      } catch (error: any) {
        throw new Error(error.reason ?? error.stack);
      }
    },
    [name, JSON.stringify(given)],
  );
  return reply && JSON.parse(reply);
}

async function waitForAddIn(page: Page): Promise<Frame> {
  await page.waitForFunction(() => (window as any).host?.isReady(), null, { polling: 20 });
  return page.mainFrame().childFrames()[0];
}

function driver(tab: Tab, pane: Frame) {
  const { page, problems } = tab;
  const changesBy = (actor: string) =>
    methods<Changes>(CHANGES, (name, args) => control(page, "change", [actor, name, args]));
  const views = methods<Views>(VIEWS, async (name, args) => {
    await control(page, "settle");
    return control(page, name, args);
  });

  const excel = {
    /** The whole window: grid and pane. */
    page,
    /** The add-in's page, for Playwright's locators. */
    pane,
    ...changesBy("user"),
    coauthor: changesBy("co-author"),
    ...views,
    /** The same views, with no wait for the workbook to settle. */
    atOnce: methods<Views>(VIEWS, (name, args) => control(page, name, args)),
    ...methods<Switches>(SWITCHES, (name, args) => control(page, name, args)),

    values: (address: string): Promise<Value[][]> => views.read(address, "values"),
    value: async (cell: string): Promise<Value> => (await excel.values(cell))[0][0],
    text: (address: string): Promise<string[][]> => views.read(address, "text"),
    formulas: (address: string): Promise<Value[][]> => views.read(address, "formulas"),
    formats: (address: string): Promise<string[][]> => views.read(address, "numberFormat"),
    /** Values as they are now, "#BUSY!" included. */
    peek: (address: string): Promise<Value[][]> => control(page, "read", [address, "values"]),

    /** Calls a custom function with values, rows, `{ ref: "A1:I6" }`, or null for a skipped one. */
    call: (name: string, ...args: (Value | Rows | { ref: string } | null)[]): Promise<CallResult> =>
      control(page, "call", [name, args]),

    /** Runs Office.js code in the pane. It sees nothing of the test but `input`. */
    run: <T>(batch: (context: any, input: any) => Promise<T>, input?: unknown): Promise<T> =>
      pane.evaluate(`Excel.run((context) => (${batch})(context, ${JSON.stringify(input)}))`),

    /** Puts back the workbook that `save` gave. The add-in hears of it as of a user's edit. */
    async restore(copy: number): Promise<void> {
      await control(page, "restore", [copy]);
      await control(page, "settle");
    },

    /** Loads the add-in afresh on the same workbook, as reopening the file would. */
    async reopen(): Promise<void> {
      await control(page, "reopen");
      await waitForAddIn(page);
    },

    /** Saves a picture of the pane, or of the whole window. */
    async screenshot(file: string, part: "pane" | "window" = "pane"): Promise<void> {
      await (part === "pane" ? page.locator("#pane") : page).screenshot({ path: file });
    },

    /** Removes and gives the problems that would otherwise fail the test. */
    async takeProblems(): Promise<string[]> {
      return [...problems.splice(0), ...(await control(page, "takeFaults"))];
    },

    /** Throws if there were problems. */
    async close(): Promise<void> {
      if (!openWorkbooks.delete(excel)) return;
      const left = await excel.takeProblems();
      await control(page, "close");
      await giveBack(tab);
      if (left.length > 0) throw new Error(left.join("\n\n"));
    },
  };
  return excel;
}

export type Excel = ReturnType<typeof driver>;

async function open(options: Options, start: (page: Page, url: string) => Promise<unknown>) {
  const { addIn = path.join(ROOT, "dist"), theme, scale } = options;
  if (!fs.existsSync(addIn)) throw new Error(`There is no ${addIn}. Run npm run build.`);
  const look = {
    viewport: options.viewport ?? { width: 1400, height: 900 },
    scale,
    colorScheme: theme === "dark" || theme === "contrast" ? "dark" : "light",
    forcedColors: theme === "contrast" ? "active" : "none",
  } as const;
  const [url, tab] = await Promise.all([hostFor(addIn, options.file), takeTab(look)]);
  const { page, problems } = tab;
  for (const [script, delay] of Object.entries(options.slow ?? {})) {
    await page.route(
      ({ pathname }) => pathname.startsWith(`/addin/${script}`),
      (route) => pause(delay).then(() => route.continue()),
    );
  }
  try {
    await start(page, url);
    const excel = driver(tab, await waitForAddIn(page));
    openWorkbooks.add(excel);
    return excel;
  } catch (error: any) {
    await page.context().close();
    throw new Error([error.message, ...problems].join("\n\n"));
  }
}

/** Opens a workbook in the stand-in, and waits until the add-in's functions can be called. */
export function openExcel(options: Options = {}): Promise<Excel> {
  return open(options, async (page, url) => {
    const isLoaded =
      page.url() === `${url}?test` && (await page.evaluate("'openWorkbook' in self"));
    if (!isLoaded) await page.goto(`${url}?test`);
    const json = JSON.stringify(options, (_, value) => (value === Infinity ? 1e9 : value));
    await page.evaluate((text) => (window as any).openWorkbook(JSON.parse(text)), json);
  });
}

/** Opens the page that `npm start` shows, on its first example unless another is named. */
export function openExample(example = "", options: Options = {}): Promise<Excel> {
  return open(options, (page, url) => page.goto(`${url}?example=${example}`));
}

async function closeEach(workbooks: Excel[]): Promise<void> {
  const outcomes = await Promise.allSettled(workbooks.map((excel) => excel.close()));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** Closes every workbook, the browser and the servers. Under jest this happens by itself. */
export function closeAll(): Promise<void> {
  return closeEach([...openWorkbooks]).finally(closeBrowser);
}

// A workbook that a test opens closes with the test; one from `beforeAll` lasts for the file.
if (typeof afterEach === "function") {
  let shared: Excel[] = [];
  beforeEach(() => {
    shared = [...openWorkbooks];
  });
  afterEach(async () => {
    await closeEach([...openWorkbooks].filter((excel) => !shared.includes(excel)));
    const stillOpen = shared.filter((excel) => openWorkbooks.has(excel));
    const problems = (await Promise.all(stillOpen.map((excel) => excel.takeProblems()))).flat();
    if (problems.length > 0) throw new Error(problems.join("\n\n"));
  });
  afterAll(closeAll);
}
