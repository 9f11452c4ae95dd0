import { solveProgram } from "../../../src/hosts/threads/highs-node";
import { solveRequest } from "../../../src/pipeline/outcome";
import { reviewOf } from "../../../src/pipeline/views";
import type { Request } from "../../../src/read/table/table";
import type { Review } from "../../../src/report/review";
import type { Entry } from "../../../src/share/actuals/entries";
import { EXAMPLES, type Example } from "../../../src/share/examples";
import { publishedWorkbook } from "../../../src/share/published/published-workbook";
import type { Sheet } from "../../../src/share/sheet/sheet";

export async function review(request: Request): Promise<Review> {
  return reviewOf(await solveRequest(request, { solveProgram }));
}

export async function publish(request: Request, entries: Entry[] = []): Promise<Sheet[]> {
  const about = { title: "Line 2", solvedAt: new Date(2026, 2, 4, 21, 5), entries };
  return publishedWorkbook(request, await review(request), about);
}

export function exampleRequest(id: Example["id"]): Request {
  const { cells, formats, links, goal } = EXAMPLES.find((example) => example.id === id)!;
  return { table: { cells, formats }, links: links && { cells: links }, options: { goal } };
}

export function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  return sheets.find((sheet) => sheet.name === name)!;
}
