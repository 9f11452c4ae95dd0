import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeWorkbook } from "../../../src/hosts/files/xlsx/write-workbook";
import type { Sheet, Value } from "../../../src/share/sheet/sheet";

/** A sheet's used cells. A blank is "", TRUE is 1, and any error is `{ error }`. */
export type Cells = (string | number | { error: string })[][];

type Action =
  "insertRow" | "deleteRow" | "insertColumn" | "deleteColumn" | "sortDown" | "move" | "formula";

function soffice(folder: string, args: string[]): void {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  try {
    execFileSync("soffice", [profile, "--headless", "--norestore", ...args], {
      env: { ...process.env, OPTD_STEPS: join(folder, "steps") },
      stdio: "pipe",
      timeout: 240_000,
    });
  } catch (error: any) {
    if (error.code !== "ENOENT") throw error;
    throw new Error("These tests need LibreOffice Calc: put soffice on PATH.");
  }
}

function installDriver(folder: string): void {
  // The first launch makes the profile, and would overwrite a macro put there before it.
  soffice(folder, ["--terminate_after_init"]);
  const code = readFileSync(join(__dirname, "driver.bas"), "utf8");
  writeFileSync(
    join(folder, "profile/user/basic/Standard/Module1.xba"),
    '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" ' +
      `script:language="StarBasic">${code.replace(/&/g, "&amp;").replace(/</g, "&lt;")}</script:module>`,
  );
}

/**
 * Steps for real LibreOffice to carry out, all in one launch. A workbook is recalculated in full as
 * it opens, so nothing that is read back comes from the values that OptD stored.
 */
export class LibreOffice {
  private readonly folder = mkdtempSync(join(tmpdir(), "optd-office-"));
  private readonly steps: string[][] = [];
  private readonly readings: { cells: Cells }[] = [];

  async open(workbook: readonly Sheet[] | Uint8Array): Promise<void> {
    const file = join(this.folder, `${this.steps.length}.xlsx`);
    writeFileSync(
      file,
      Array.isArray(workbook) ? await writeWorkbook(workbook) : (workbook as Uint8Array),
    );
    this.steps.push(["open", file]);
  }

  type(sheet: string, cell: string, value: Value): void {
    const action = value === null ? "clear" : typeof value === "number" ? "number" : "text";
    this.steps.push([action, sheet, cell, String(value)]);
  }

  perform(action: Action, sheet: string, range: string, argument = ""): void {
    this.steps.push([action, sheet, range, argument]);
  }

  saveAs(file: string): void {
    this.steps.push(["save", "Options", "", file]);
  }

  /** Its `cells` are filled in by `run`. */
  read(sheet: string): { cells: Cells } {
    this.steps.push(["read", sheet, ""]);
    return (this.readings[this.readings.length] = { cells: [] });
  }

  run(): void {
    try {
      writeFileSync(
        join(this.folder, "steps"),
        this.steps.map((step) => `${step.join("\t")}\n`).join(""),
      );
      installDriver(this.folder);
      soffice(this.folder, ["macro:///Standard.Module1.Main"]);
      const lines = readFileSync(join(this.folder, "steps.out"), "utf8")
        .split("\n")
        .filter(Boolean);
      lines.forEach((line, at) => {
        const cells = JSON.parse(line, (_, value) =>
          value?.number ? Number(value.number) : value,
        );
        if (typeof cells === "string") throw new Error(`LibreOffice failed at ${cells}`);
        this.readings[at].cells = cells;
      });
    } finally {
      rmSync(this.folder, { recursive: true, force: true });
    }
  }
}
