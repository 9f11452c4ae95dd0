import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder that lasts as long as the test file, and a way to put files in it. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "optd-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const save = (name: string, content: string | Uint8Array): string => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, save, at: (name: string) => join(folder, name) };
}
