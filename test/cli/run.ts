import { join } from "node:path";
import { runCommand } from "../../src/apps/cli/program";

export const ROOT = join(__dirname, "../..");

export function sheetCase(name: string): string {
  return join(ROOT, "test/cases/sheets", name);
}

/** Runs the command in this process. */
export const optd = (...args: string[]) => optdWatched(() => undefined, args);

/** Likewise, and shows `watch` whatever it writes. */
export async function optdWatched(watch: (text: string) => void, args: string[]) {
  const printed = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    jest.spyOn(process[name], "write").mockImplementation((text) => {
      printed[name] += text;
      watch(String(text));
      return true;
    }),
  );
  try {
    await runCommand(args, ROOT);
    return { ...printed, code: process.exitCode ?? 0 };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

export async function optdJson(...args: string[]) {
  const { stdout, code } = await optd(...args, "--json");
  return { ...JSON.parse(stdout), code };
}
