import { writeWorkbook } from "../../src/hosts/files/xlsx/write-workbook";
import { EXAMPLES, JOB_EXAMPLES } from "../../src/share/examples";
import { liveWorkbook } from "../../src/share/live/workbook";
import { publishedWorkbook } from "../../src/share/published/published-workbook";
import { exampleRequest, review } from "../share/support/tables";

/** Fixed, so that making the files again changes nothing that they show. */
const SOLVED_AT = new Date(2026, 2, 4, 20, 30);
const JOBS_SOLVED_AT = new Date(2026, 2, 3, 16, 30);

/** Each example as a published workbook, and each machine table as a live one too, by its name in assets/. */
export async function exampleFiles(): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const { id, title } of EXAMPLES) {
    const request = exampleRequest(id);
    const about = { title, solvedAt: SOLVED_AT };
    files.set(
      `${id}.xlsx`,
      await writeWorkbook(publishedWorkbook(request, await review(request), about)),
    );
    files.set(`${id}-live.xlsx`, await writeWorkbook(liveWorkbook(request, title).sheets));
  }
  for (const example of JOB_EXAMPLES) {
    const { id, title, cells, formats, inputs, goal, options } = example;
    const request = { table: { cells, formats }, ...inputs, options: { goal, ...options } };
    const about = { title, solvedAt: JOBS_SOLVED_AT };
    files.set(
      `${id}.xlsx`,
      await writeWorkbook(publishedWorkbook(request, await review(request), about)),
    );
  }
  return files;
}
