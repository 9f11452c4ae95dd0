import { partName } from "../../../src/hosts/excel/stored/catalog";
import { OPTIONS_SHEET } from "../../../src/hosts/excel/stored/options-sheet";
import { INPUTS } from "../../../src/read/inputs";
import { OPTION_NAMES } from "../../../src/read/options";
import { EXAMPLES, JOB_EXAMPLES } from "../../../src/share/examples";
import { Range } from "../api/range";
import { areaText, sized } from "../model/area";
import { userFile } from "./user-file";

const EMPTY = { id: "empty", title: "Empty workbook", description: "Start from the pane." };

function headline(range) {
  range.format.font.bold = true;
  range.format.fill.color = "#E7F3EC";
}

/** What the pane stores for a table, so that it opens on the plan that the formula gives. */
function storedFor(title, given, ranges) {
  const options = OPTION_NAMES.map((name) => [name, given[name] ?? null]);
  const parts = {
    ...ranges,
    options: `'${OPTIONS_SHEET}'!A2:B${options.length + 1}`,
    status: `'${OPTIONS_SHEET}'!B${options.length + 2}`,
  };
  const absolute = (range) => range.replace(/([!:])([A-Z]+)/g, "$1$$$2$$");
  const names = Object.entries(parts).map(([part, at]) => [partName(1, part), `=${absolute(at)}`]);
  return {
    names: Object.fromEntries(names),
    rows: [[`Options for ${title}`], ...options, ["Values from Solve", "None yet"]],
  };
}

const extentOf = (cells) => areaText(sized(0, 0, cells.length, cells[0].length));

function dressRange(range) {
  headline(range.getRow(0));
  range.format.autofitColumns();
  const [, ...rows] = range.values;
  for (let column = 0; column < range.columnCount; column++) {
    const isNumeric = rows.some((row) => typeof row[column] === "number");
    if (isNumeric) range.getCell(0, column).format.horizontalAlignment = "Right";
  }
}

/** Each range at A1 of its own sheet. The plan is below a machine table, and beside a job table. */
function workbookOf(example) {
  const { title, cells, links, inputs, goal, options } = example;
  const others = Object.entries({ ...(links && { links: { cells: links } }), ...inputs });
  const ranges = [
    { ...example, part: "table", sheet: title, prefix: `'${title}'` },
    ...others.map(([part, range]) => ({ ...range, part, sheet: INPUTS[part].title })),
  ].map((range) => ({ ...range, at: `${range.prefix ?? range.sheet}!${extentOf(range.cells)}` }));
  const each = (entryOf) => Object.fromEntries(ranges.map(entryOf));

  const isJobs = JOB_EXAMPLES.includes(example);
  const settings = isJobs
    ? Object.entries(options ?? {})
        .map((pair) => pair.join("="))
        .join("; ")
    : goal !== "minmax" && goal;
  const args = [
    extentOf(cells),
    ...ranges.slice(1).map(({ at }) => at),
    settings && `"${settings}"`,
  ];
  const plan = isJobs ? sized(0, cells[0].length + 1, 1, 7) : sized(cells.length + 1, 0, 1, 5);
  const formula = `=${isJobs ? "OPTD.SCHEDULE" : "OPTD"}(${args.filter(Boolean).join(",")})`;
  const { names, rows } = storedFor(
    title,
    { goal, ...options },
    each(({ part, at }) => [part, at]),
  );
  return {
    sheets: { ...each(({ sheet, cells }) => [sheet, cells]), [OPTIONS_SHEET]: rows },
    names,
    formats: each(({ at, formats = "General" }) => [at, formats]),
    formulas: { [areaText(sized(plan.top, plan.left, 1, 1))]: formula },
    select: "A1",
    dress({ activeSheet }) {
      for (const { at } of ranges) dressRange(Range.from(at, activeSheet));
      headline(new Range(activeSheet, plan));
      const times = new Range(activeSheet, { ...plan, left: plan.right - 3 });
      times.format.horizontalAlignment = "Right";
      if (isJobs) new Range(activeSheet, plan).format.columnWidth = 108;
    },
  };
}

/** Offers the workbooks in a list, and gives the one that the page's address asks for. */
export async function chooseExample(list, caption) {
  const choices = [await userFile(), ...EXAMPLES, ...JOB_EXAMPLES, EMPTY].filter(Boolean);
  const wanted = new URLSearchParams(location.search).get("example");
  const chosen = choices.find(({ id }) => id === wanted) ?? choices[0];
  for (const choice of choices) list.add(new Option(choice.title, choice.id));
  list.value = chosen.id;
  list.addEventListener("change", () => (location.search = `example=${list.value}`));
  caption.textContent = caption.title = chosen.description;
  return {
    showGrid: true,
    canUndo: true,
    ...(chosen.cells ? workbookOf(chosen) : chosen.workbook),
  };
}
