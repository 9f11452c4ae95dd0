import fs from "node:fs";
import path from "node:path";
import { schedule, solve } from "../src";
import { ordersGrid, planGrid } from "../src/report/grids";
import { tablesIn } from "./support/markdown";

const ROOT = path.join(__dirname, "..");
const read = (page) => fs.readFileSync(path.join(ROOT, page), "utf8");
const manual = fs.readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

function anchorsOf(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test("the README's job table gives the README's orders", async () => {
  const [table, shown] = tablesIn(read("README.md"));
  const date = (serial) =>
    new Date(Math.round((serial - 25_569) * 86_400_000))
      .toISOString()
      .slice(0, 16)
      .replace("T", " ");
  const [header, ...rows] = ordersGrid(await schedule(table));
  const texts = rows.map(([name, due, finish, lateBy, cause]) => [
    name,
    date(due),
    date(finish),
    String(lateBy),
    cause,
  ]);
  expect([header, ...texts]).toEqual(shown);
});

test("the README's machine table gives the README's plan", async () => {
  const [, , table, plan] = tablesIn(read("README.md"));
  expect(planGrid(await solve(table)).map((row) => row.map(String))).toEqual(plan);
});

test("the README lists every page of the manual", () => {
  expect(manual.filter((name) => !read("README.md").includes(`(docs/${name})`))).toEqual([]);
});

test.each(["README.md", ...manual.map((name) => `docs/${name}`)])(
  "the links of %s lead somewhere",
  (page) => {
    const links = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return (
        !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);
