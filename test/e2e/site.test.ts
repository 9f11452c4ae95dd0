import { readFileSync } from "node:fs";
import { optd } from "../cli/run";
import { scratch } from "../files/scratch";
import { PAPER } from "../support/paper";
import { chooseOutput, press, solve } from "./pane-support";
import { openExcel } from "./support";

const { at } = scratch();

async function openSite(flag: string, formulas: Record<string, string>) {
  const addIn = at(flag);
  expect((await optd("site", "--url", "https://example.com/optd", "--out", addIn, flag)).code).toBe(
    0,
  );
  return openExcel({ addIn, sheets: { Line: PAPER }, formulas });
}

test("a formula in a workbook that is opening waits for a slow functions.js", async () => {
  const formulas = { A9: "=OPTD.WORST(A1:I6)" };
  const excel = await openExcel({
    sheets: { Line: PAPER },
    formulas,
    slow: { "functions.js": 1500 },
  });
  expect(await excel.value("A9")).toBe(3);
});

test("under --prefixed, dotted formulas read the same and the bare one is gone", async () => {
  const excel = await openSite("--prefixed", {
    K1: "=OPTD.PLAN(A1:I6)",
    A9: "=OPTD.WORST(A1:I6)",
    A10: "=OPTD(A1:I6)",
    A11: "=OPTD.OPTD.WORST(A1:I6)",
  });
  expect((await excel.spill("K1")).map((row) => row[1])).toEqual(["Start", 1, 2, 6, 4, 1.5]);
  expect(await excel.value("A9")).toBe(3);
  expect(await excel.text("A10:A11")).toEqual([["#NAME?"], ["#NAME?"]]);

  await excel.set("K1", null);
  await press(excel, /^Use the selection/);
  await chooseOutput(excel, /Live formula/);
  await solve(excel, /formula in K1 now follows/);
  expect((await excel.formulas("K1"))[0][0]).toMatch(/^=OPTD\.PLAN\(/);
  expect((await excel.spill("K1")).map((row) => row[1])).toEqual(["Start", 1, 1, 6, 4, 1.5]);
});

test("under --csp, the pane, the worker and WebAssembly run, and other hosts are barred", async () => {
  const excel = await openSite("--csp", {});
  const { page } = excel;
  const violations: string[] = [];
  page.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) violations.push(message.text());
  });
  // A worker obeys only the policy sent with its own script, so this sends it as a host would.
  const [, policy] = /Policy" content="([^"]+)"/.exec(
    readFileSync(at("--csp/taskpane.html"), "utf8"),
  )!;
  let workers = 0;
  await page.context().route("**/chunks/worker.*.js", async (route) => {
    workers++;
    const response = await route.fetch();
    await route.fulfill({
      response,
      headers: { ...response.headers(), "content-security-policy": policy },
    });
  });
  await excel.reopen();

  await excel.set("K1", '=OPTD.PENALTY(A1:I6,"total")');
  expect(
    (await excel.spill("K1")).flat().reduce((sum: number, cell) => sum + Number(cell), 0),
  ).toBe(6);
  await excel.pane.getByRole("button").first().waitFor();
  expect(workers).toBeGreaterThan(0);
  expect(violations).toEqual([]);

  // The grid is on another origin than the add-in.
  const fetched = await excel.pane.evaluate(
    (url) =>
      fetch(url, { mode: "no-cors" }).then(
        () => "sent",
        () => "barred",
      ),
    page.url(),
  );
  expect(fetched).toBe("barred");
  expect(violations.join()).toContain("connect-src");
});
