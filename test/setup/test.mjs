import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build, installPackages, ROOT, run } from "./project.mjs";
import { installPrograms } from "./system.mjs";

/** A browser test keeps several processes busy, so each worker is left room. */
const WORKERS = Math.min(Math.max(2, Math.floor(os.availableParallelism() / 2)), 6);

installPackages();
const advice = installPrograms();
if (advice) console.error(advice);
build();
const { bundleHost, bundleUniver } = await import("../host/server/bundle.mjs");
await bundleUniver();
await bundleHost();

const args = process.argv.slice(2);
const setsWorkers = args.some((arg) => /^(-i|-w|--runInBand|--maxWorkers)/.test(arg));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "optd-test-"));
const report = path.join(folder, "report.json");
const passed = run(process.execPath, [
  path.join(ROOT, "node_modules/jest/bin/jest.js"),
  ...(setsWorkers ? [] : [`--maxWorkers=${WORKERS}`]),
  "--json",
  `--outputFile=${report}`,
  ...args,
]);

if (advice && !passed) console.error(advice);
if (fs.existsSync(report)) {
  const counts = JSON.parse(fs.readFileSync(report, "utf8"));
  // A file that fails to load has no failed tests, but must not look like a success.
  const failed = counts.numFailedTests + counts.numRuntimeErrorTestSuites;
  console.log(`${counts.numPassedTests} passed, ${failed} failed`);
}
fs.rmSync(folder, { recursive: true });
process.exitCode = passed ? 0 : 1;
