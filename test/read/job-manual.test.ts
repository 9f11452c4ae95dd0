import { readFileSync } from "node:fs";
import { join } from "node:path";
import { headerOf, meaningOf } from "../../src/read/jobs/headers";
import { tablesIn } from "../support/markdown";
import { durationsOf, jobFaults, jobs, linksOf } from "./job-support";
import { grid } from "./support";

const tables = tablesIn(readFileSync(join(__dirname, "../../docs/jobs.md"), "utf8"));
const headed = (...start: string[]): string[][] =>
  tables.find(([header]) => start.every((text, at) => header[at] === text))!;
const firstColumn = (header: string): string[] =>
  headed(header).flatMap(([cell]) => Array.from(cell.matchAll(/`(.+?)`/g), (match) => match[1]));

test("the examples read as the page says", () => {
  expect(linksOf(jobs(headed("Order", "Step")))).toEqual(["", "0", ""]);
  expect(durationsOf(headed("Order", "Product"), { routings: headed("Product") })).toEqual([
    3, 4, 2,
  ]);
});

test("each synonym means what its header does", () => {
  const fieldOf = (header: string): unknown => meaningOf(headerOf(header))?.field ?? header;
  const strays = headed("Header")
    .slice(1)
    .flatMap(([header, others]) =>
      others.split(", ").filter((other) => other && fieldOf(other) !== fieldOf(header)),
    );
  expect(strays).toEqual([]);
});

test("each link and each value of columns is read", () => {
  const cells = (link: string) =>
    grid("Order|Step|Task|Duration|Starts after", "WO-1|10|Cut|1 h", `WO-2|10|Pack|1 h|${link}`);
  expect(
    firstColumn("Written").filter((link) => !linksOf(jobs(cells(link)))[1].startsWith("0")),
  ).toEqual([]);
  const table = grid("Duration|Aufwand|EQ|Due|Time; net", "1|2|10|4|5");
  expect(firstColumn("Value").flatMap((columns) => jobFaults(table, { columns }))).toEqual([]);
});
