// Solves the table in a JSON file, in a process of its own, and prints that process's peak memory.
import { readFileSync } from "node:fs";
import { solve } from "../../lib/index.js";

const { status } = await solve(JSON.parse(readFileSync(process.argv[2], "utf8")));
if (status !== "optimal") throw new Error(`The table is ${status}.`);

// On Linux, maxRSS starts at the size of the parent process.
const kilobytes =
  process.platform === "linux"
    ? /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]
    : process.resourceUsage().maxRSS;
console.log(kilobytes / 1024);
