import { box } from "../../../cells";
import { readRequest } from "../../../read";
import { drawingOf, PAPER, type Sheet } from "../../../share";
import { supports } from "../batch";
import { failureCode } from "../failure";
import { loadedArea } from "../range-of";
import { readAreas } from "../read/read-cells";
import { queueRegion } from "../read/region";
import type { Snapshot } from "../read/snapshot";
import { drawSheets } from "../share/draw";
import { checkSums, STALE, statusFormula } from "../stored/stale-mark";
import { demand, until, type Check, type Scratch } from "./scratch";
import { needs } from "./surroundings";

const ROWS = [
  ["Machine", "Duration"],
  ["Saw", 2],
  ["Oven", 1],
];

/** Reads as the pane does. */
async function read(scratch: Scratch, address: string): Promise<unknown[]> {
  const [{ cells }] = await readAreas(scratch.context, [scratch.area(address)]);
  return cells.flat();
}

async function loaded<T extends OfficeExtension.ClientObject>(object: T): Promise<T> {
  await object.context.sync();
  return object;
}

export const sheetChecks = (): Check[] => [
  {
    title: "Text stays text, in General and in Text cells",
    async run(scratch) {
      const texts = ["=A1", "007", "1-3", "1,2", "'x", "TRUE", "-80 Freezer", "Jan 5"];
      await scratch.write("A1", [texts], "General");
      await scratch.write("A2", [texts], "@");
      demand(await read(scratch, "A1:H2"), [...texts, ...texts]);
    },
  },
  {
    title: "An error is told from text, in any language",
    async run(scratch) {
      await scratch.write("A1", [[{ formula: "=NA()" }, "#1 press"]]);
      const types = (await read(scratch, "A1:B1")).map((cell) => typeof cell);
      demand(types, ["object", "string"]);
    },
  },
  {
    title: "A date is written and read as the same day",
    async run(scratch) {
      await scratch.write("A1", [[46_085]], "yyyy-mm-dd");
      await scratch.shows("A1", ["2026-03-04"], "text");
      demand(await read(scratch, "A1"), [46_085]);
    },
  },
  {
    title: "A start before midnight shows as a time",
    async run(scratch) {
      await scratch.write("A1", [[-1 / 24]], 'hh:mm;"23:00 -1d"');
      await scratch.shows("A1", ["23:00 -1d"], "text");
    },
  },
  {
    title: "A hidden name follows its cells, and is seen to lose them",
    async run(scratch) {
      const { names } = scratch.sheet;
      const place = async (): Promise<unknown> => {
        const range = names.getItem("OptD_check").getRangeOrNullObject().load("address");
        await scratch.sync();
        return loadedArea(range) ?? null;
      };
      names.add("OptD_check", scratch.range("A1")).visible = false;
      names.getItem("OptD_check").formula = `=${scratch.reference("B2:C3")}`;
      scratch.range("1:1").insert("Down");
      demand(await place(), scratch.area("B3:C4"));
      scratch.range("3:4").delete("Up");
      demand(await place(), null);
    },
  },
  {
    title: "An Excel table takes a row and a column, and its neighbours move along",
    async run(scratch) {
      await scratch.write("A1", ROWS);
      const table = scratch.sheet.tables.add(scratch.range("A1:B3"), true);
      await scratch.write("D1", [["Beside"]]);
      await scratch.write("A5", [["Below"]]);
      table.rows.add();
      table.columns.add();
      const range = table.getRange().load("address");
      await scratch.sync();
      demand(loadedArea(range), scratch.area("A1:C4"));
      const kept = (await read(scratch, "A1:F7")).filter((cell) => /^Be/.test(String(cell)));
      demand(kept, ["Beside", "Below"]);
    },
  },
  {
    title: "Rows that are filtered out are noticed",
    async run(scratch) {
      await scratch.write("A1", ROWS);
      const criteria: Excel.FilterCriteria = { filterOn: "Values", values: ["Saw"] };
      scratch.sheet.autoFilter.apply(scratch.range("A1:B3"), 0, criteria);
      const range = scratch.range("A1:B3").load("rowHidden");
      await scratch.sync();
      demand(range.rowHidden, null);
    },
  },
  {
    title: "A protected sheet can be read, and refuses a write",
    async run(scratch) {
      await scratch.write("A1", ROWS);
      scratch.sheet.protection.protect();
      const region = queueRegion(scratch.context, scratch.area("A1"), true);
      await scratch.sync();
      demand(await region(), scratch.area("A1:B3"));
      demand(
        await scratch.write("B2", [[5]]).then(() => "no refusal", failureCode),
        "AccessDenied",
      );
      demand(await read(scratch, "B2"), [2]);
    },
  },
  {
    title: "Writes can be grouped as one undo step",
    skip: () => needs("1.20"),
    async run(scratch) {
      await Excel.run({ mergeUndoGroup: true }, async (context) => {
        const sheet = context.workbook.worksheets.getItem(scratch.name);
        sheet.getRange("A1").values = [[2]];
        await context.sync();
        sheet.getRange("A2").formulas = [["=A1+1"]];
      });
      await scratch.sync();
      await scratch.shows("A1:A2", [2, 3]);
    },
  },
  {
    title: "Edits, calculations and sorting are announced",
    async run(scratch) {
      const { sheet } = scratch;
      const wanted = ["Calculated", "Changed", ...(supports("1.10") ? ["RowSorted"] : [])];
      const heard = new Set<string>();
      const hear = async ({ type }: { type: string }): Promise<unknown> =>
        heard.add(type.replace("Worksheet", ""));
      const handlers = [
        sheet.onCalculated.add(hear),
        sheet.onChanged.add(hear),
        ...(supports("1.10") ? [sheet.onRowSorted.add(hear)] : []),
      ];
      try {
        await scratch.enter("D1", "=B2");
        await scratch.write("A1", ROWS);
        scratch.range("A2:B3").sort.apply([{ key: 0 }]);
        await scratch.sync();
        await until(wanted, async () => ({ found: [...heard].sort(), mayChange: true }));
      } finally {
        for (const handler of handlers) handler.remove();
        await scratch.sync();
      }
    },
  },
  {
    title: "A plan goes out of date with an edit, but not with sorting",
    async run(scratch) {
      const request = { table: { cells: PAPER.cells } };
      const snapshot = { request, table: { area: scratch.area("A1:I6") } } as unknown as Snapshot;
      await scratch.write("A1", PAPER.cells);
      await scratch.enter("L1", checkSums(snapshot, readRequest(request).table!)[0]);
      const [total] = await read(scratch, "L1");
      demand(typeof total, "number");
      await scratch.write("L2", [[Number(total)]]);
      await scratch.enter("L3", statusFormula(scratch.area("L1"), scratch.area("L2")));
      for (const [cell, edit, original] of [
        ["A2", "m1", "M1"],
        ["B2", 9, 2],
      ] as const) {
        await scratch.write(cell, [[edit]]);
        await scratch.shows("L3", [STALE]);
        await scratch.write(cell, [[original]]);
      }
      scratch.range("A2:I6").sort.apply([{ key: 1 }]);
      await scratch.sync();
      await scratch.shows("L3", ["Up to date"]);
    },
  },
  {
    title: "A used sheet is drawn again, with its conditional formats and page layout",
    async run(scratch) {
      const { name, sheet, context } = scratch;
      const drawn: Sheet = {
        name,
        rows: [...ROWS, ["Title"]],
        styles: [{ box: box(0, 0, 2, 2), style: { fill: "EEEEEE", lineBelow: "000000" } }],
        rules: [{ box: box(0, 0, 3, 2), formula: 'AND($B1>1,$A1<>"")', ink: { bold: true } }],
        widths: [20, 9, 0],
        merges: [box(3, 0, 1, 2)],
        frozen: { rows: 1, columns: 1 },
        printedHeaderRows: 1,
      };
      const active = context.workbook.worksheets.getActiveWorksheet().load("name");
      await scratch.write("E9", [["Old"]]);
      try {
        await drawSheets(context, [drawingOf(drawn)]);
        const { zoom } = await loaded(sheet.pageLayout.load("zoom"));
        demand(zoom.horizontalFitToPages, 1);
        await drawSheets(context, [drawingOf({ ...drawn, pageBreaks: [2] })]);
      } finally {
        context.workbook.worksheets.getItem(active.name).activate();
        await context.sync();
      }
      const counts = [sheet.getRange().conditionalFormats, sheet.horizontalPageBreaks].map((all) =>
        all.getCount(),
      );
      const titles = await loaded(
        sheet.pageLayout.getPrintTitleRowsOrNullObject().load("rowCount"),
      );
      demand([...counts.map(({ value }) => value), titles.rowCount], [1, 1, 1]);
      demand([await read(scratch, "A1:B3"), await read(scratch, "E9")], [ROWS.flat(), [""]]);
    },
  },
  {
    title: "Help on a header is kept",
    async run(scratch) {
      const { dataValidation } = scratch.range("A1");
      dataValidation.prompt = { showPrompt: true, title: "Help", message: "Text" };
      demand((await loaded(dataValidation.load("prompt"))).prompt.title, "Help");
    },
  },
  {
    title: "A new conditional format comes first, where a failed change looks for it",
    async run(scratch) {
      const { conditionalFormats } = scratch.range("A1:B3");
      for (const formula of ["=$B1>1", "=$B1>2"]) {
        conditionalFormats.add("Custom").custom.rule.formula = formula;
      }
      const first = conditionalFormats.getItemAt(0).custom.rule.load("formula");
      await scratch.sync();
      demand(first.formula, />2$/);
    },
  },
  {
    title: "10,000 rows are written and read back",
    async run(scratch) {
      const rows = Array.from({ length: 10_000 }, (_, row) => [`Machine ${row}`, row / 8]);
      await scratch.write("A1", rows);
      const found = await read(scratch, `A1:B${rows.length}`);
      demand(
        rows
          .flat()
          .filter((cell, at) => cell !== found[at])
          .slice(0, 3),
        [],
      );
    },
  },
];
