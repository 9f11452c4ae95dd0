import { type Excel, openExcel, type Options } from "../../e2e/support";

export const openProbe = (options: Options = {}): Promise<Excel> =>
  openExcel({ ...options, addIn: __dirname });

/** The code of the error that Office.js code ends with, or "none". */
export function refusalOf(
  excel: Excel,
  batch: (context: any, input: any) => unknown,
  input?: unknown,
) {
  const run = `Excel.run(async (context) => (${batch})(context, ${JSON.stringify(input)}))`;
  return excel.pane.evaluate<string>(
    `${run}.then(() => "none", (error) => error.code ?? error.message)`,
  );
}
