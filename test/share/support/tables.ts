import { solveProgram } from "../../../src/hosts/threads/highs-node";
import { solveRequest } from "../../../src/pipeline/outcome";
import { reviewOf } from "../../../src/pipeline/views";
import type { Request } from "../../../src/read/table/table";
import type { Review } from "../../../src/report/review";
import { EXAMPLES, type Example } from "../../../src/share/examples";
import type { Sheet } from "../../../src/share/sheet/sheet";

export async function review(request: Request): Promise<Review> {
  return reviewOf(await solveRequest(request, solveProgram));
}

export function exampleRequest(id: Example["id"]): Request {
  const { cells, formats, links, goal } = EXAMPLES.find((example) => example.id === id)!;
  return { table: { cells, formats }, links: links && { cells: links }, options: { goal } };
}

export function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  return sheets.find((sheet) => sheet.name === name)!;
}
