import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readXlsx } from "hucre/xlsx";
import { Published } from "../../src/share/published/additions";
import { BANNER_ROW } from "../../src/share/published/page";
import { RECORD, recordedRows, recordOf } from "../../src/share/published/record";

/** A sample's plan and record as the pane reads them, with each formula as its text. */
async function sample(version: number): Promise<{ plan: any[][]; record: any[][] }> {
  const { sheets } = await readXlsx(readFileSync(join(__dirname, `published-v${version}.xlsx`)));
  const [plan, record] = ["Plan", RECORD.name].map((name) => {
    const { rows, cells } = sheets.find((sheet) => sheet.name === name)!;
    return rows.map((values, row) =>
      values.map((value, column) => {
        const formula = cells?.get(`${row},${column}`)?.formula;
        if (value instanceof Date) return value.getTime() / 86_400_000 + 25_569;
        return formula ? `=${formula}` : value;
      }),
    );
  });
  return { plan, record };
}

describe.each([1, RECORD.version])("the record of version %d", (version) => {
  async function opened(): Promise<{ plan: any[][]; added(): unknown[] }> {
    const { plan, record } = await sample(version);
    const published = new Published(recordedRows(recordOf(record)!, record));
    return {
      plan,
      added: () => plan.flatMap((row) => published.additionsTo(row).map((at) => row[at])),
    };
  }

  test("names its plan and its table", async () => {
    const { record, plan } = await sample(version);
    const headers = "Machines!$A$1:$S$1";
    expect(recordOf(record)).toEqual({ version, sheets: { plan: "Plan" }, headers, entries: [] });
    expect(recordOf(plan)).toBeUndefined();
  });

  test("tells what staff added from what was only moved or cleared", async () => {
    const { plan, added } = await opened();
    expect(added()).toEqual([]);
    [plan[6], plan[7]] = [plan[7], plan[6]];
    plan[8][8] = null;
    plan[9][1] = 99;
    plan[10][200] = "ask the fitter";
    plan.splice(6, 0, ["Tea break"], [7]);
    plan[BANNER_ROW][0] = "=1+1";
    expect(added()).toEqual(["=1+1", "Tea break", 7, 99, "ask the fitter"]);
  });

  test.each([0, 1, 20])("lists only the remarks in a column inserted at %d", async (column) => {
    const { plan, added } = await opened();
    for (const row of plan) row.splice(column, 0, null);
    [plan[6][column], plan[8][column]] = ["relined", 0];
    expect(added()).toEqual(["relined", 0]);
  });
});
