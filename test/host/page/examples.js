import { partName } from "../../../src/hosts/excel/stored/catalog";
import { OPTIONS_SHEET } from "../../../src/hosts/excel/stored/options-sheet";
import { OPTION_NAMES } from "../../../src/read/options";
import { EXAMPLES } from "../../../src/share/examples";
import { Range } from "../api/range";
import { areaText, sized } from "../model/area";

const EMPTY = { id: "empty", title: "Empty workbook", description: "Start from the pane." };

function headline(range) {
  range.format.font.bold = true;
  range.format.fill.color = "#E7F3EC";
}

/** What the pane stores for a table, so that it opens on the plan that the formula gives. */
function storedFor(title, goal, ranges) {
  const options = OPTION_NAMES.map((name) => [name, name === "goal" ? goal : null]);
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

/** The table at A1, its links on a sheet of their own, and its plan below. */
function workbookOf({ title, cells, formats, links, goal }) {
  const table = areaText(sized(0, 0, cells.length, cells[0].length));
  const matrix = links && `Links!${areaText(sized(0, 0, links.length, links[0].length))}`;
  const args = [table, matrix, goal !== "minmax" && `"${goal}"`].filter(Boolean);
  const plan = sized(cells.length + 1, 0, 1, 5);
  const ranges = { table: `'${title}'!${table}`, ...(links && { links: matrix }) };
  const { names, rows } = storedFor(title, goal, ranges);
  return {
    sheets: { [title]: cells, ...(links && { Links: links }), [OPTIONS_SHEET]: rows },
    names,
    formats: { [table]: formats },
    formulas: { [`A${plan.top + 1}`]: `=OPTD(${args.join(",")})` },
    select: "A1",
    dress({ activeSheet }) {
      const range = Range.from(table, activeSheet);
      [range.getRow(0), new Range(activeSheet, plan)].forEach(headline);
      range.format.autofitColumns();
      for (const [index, value] of cells[1].entries()) {
        const isNumeric = typeof value !== "string";
        if (isNumeric) range.getCell(0, index).format.horizontalAlignment = "Right";
      }
      new Range(activeSheet, { ...plan, left: 1 }).format.horizontalAlignment = "Right";
    },
  };
}

/** Offers the examples in a list, and gives the workbook that the page's address asks for. */
export function chooseExample(list, caption) {
  const choices = [...EXAMPLES, EMPTY];
  const wanted = new URLSearchParams(location.search).get("example");
  const chosen = choices.find(({ id }) => id === wanted) ?? choices[0];
  for (const choice of choices) list.add(new Option(choice.title, choice.id));
  list.value = chosen.id;
  list.addEventListener("change", () => (location.search = `example=${list.value}`));
  caption.textContent = caption.title = chosen.description;
  return { showGrid: true, ...(chosen.cells && workbookOf(chosen)) };
}
