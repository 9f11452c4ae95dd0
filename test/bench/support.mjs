import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const figure = (value) =>
  value.toLocaleString("en", { maximumSignificantDigits: value < 10 ? 2 : 3 });

/** A Markdown table, ready for the manual. */
export function print(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) =>
    `| ${row.map((text, at) => text[at ? "padStart" : "padEnd"](widths[at])).join(" | ")} |`;
  const rule = widths.map((width, at) => (at ? ":" : "-").padStart(width, "-"));
  console.log([rows[0], rule, ...rows.slice(1)].map(line).join("\n") + "\n");
}

export function insist(holds, what) {
  if (!holds) throw new Error(`Wrong answer: ${what}.`);
}

/** What a script here answers. A process each, so that no run collects another's garbage. */
export function inNewProcess(script, question) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  const options = { input: JSON.stringify(question), encoding: "utf8", maxBuffer: Infinity };
  return JSON.parse(execFileSync(process.execPath, [file], options).trim().split("\n").at(-1));
}

/** The other end of `inNewProcess`. */
export async function answer(work) {
  const reply = JSON.stringify(await work(JSON.parse(readFileSync(0, "utf8"))));
  // CP-SAT's threads would keep the process alive.
  process.stdout.write(`\n${reply}\n`, () => process.exit());
}

/** Of this process, with its threads. */
export function peakMegabytes() {
  // On Linux, maxRSS starts at the size of the parent process.
  const kilobytes =
    process.platform === "linux"
      ? /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]
      : process.resourceUsage().maxRSS;
  return kilobytes / 1024;
}
