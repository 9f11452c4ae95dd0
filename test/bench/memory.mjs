// Solves the table in a JSON file, in a process of its own, and prints that process's peak memory.
import { readFileSync } from "node:fs";
import { solve } from "../../lib/index.js";
import { peakMegabytes } from "./support.mjs";

const { status } = await solve(JSON.parse(readFileSync(process.argv[2], "utf8")));
if (status !== "optimal") throw new Error(`The table is ${status}.`);
console.log(peakMegabytes());
