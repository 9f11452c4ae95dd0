import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const SCRIPT = `
  import { installPrograms } from ${JSON.stringify(path.join(__dirname, "system.mjs"))};
  console.log(installPrograms());
`;

let folder: string;
beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "optd-path-"));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

/** Runs the set-up where PATH holds only these shell scripts, and gives what it says. */
function setUpWith(programs: Record<string, string>): string {
  for (const [name, script] of Object.entries(programs)) {
    fs.writeFileSync(path.join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const env = { PATH: folder, OPTD_CHROMIUM: "chromium" };
  return execFileSync(process.execPath, ["--input-type=module", "-e", SCRIPT], { env }).toString();
}

const onUnix = process.platform === "win32" ? describe.skip : describe;

onUnix("npm test's set-up", () => {
  test("says what to install where there is no package manager", () => {
    const said = setUpWith({ pdftotext: "" });
    expect(said).toMatch(/Chromium[^]*LibreOffice Calc/);
    expect(said).not.toMatch(/Poppler/);
  });

  test("installs only what is missing, and then has nothing to say", () => {
    const said = setUpWith({
      soffice: "",
      pdftotext: "",
      sudo: 'shift; "$@"',
      true: "",
      env: 'shift; "$@"',
      "apt-get": 'echo "apt-get $*"; if [ "$1" = install ]; then : > "$PATH/chromium"; fi',
    });
    expect(said.trim().split("\n")).toEqual([
      "Installing chromium…",
      "apt-get update -qq",
      "apt-get install -y -qq --no-install-recommends chromium",
    ]);
  });

  test("gives the command when installing fails", () => {
    const said = setUpWith({
      chromium: "",
      soffice: "",
      sudo: "exit 1",
      env: "exit 1",
      "apt-get": "",
    });
    expect(said).toContain("Try: sudo apt-get install poppler-utils");
  });
});
