// npm run bench -- [part…] [flag…]. See docs/performance.md.
import os from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import webpack from "webpack";
import configs from "../../webpack.config.js";
import { benchPlants, benchScale, benchShops } from "./job-tables.mjs";
import { benchMachineTables } from "./machine-tables.mjs";

const PARTS = {
  shops: benchShops,
  plants: benchPlants,
  scale: benchScale,
  machines: benchMachineTables,
  pane: async () => (await import("./pane.mjs")).benchPane(),
};

async function build(needsSite) {
  const lib = configs.find(({ name }) => name === "lib");
  const internals = ["internals", "pipeline"].map((name) => ({
    ...lib,
    name,
    cache: false,
    entry: { [name]: { import: `./test/bench/${name}.ts`, library: { type: "commonjs2" } } },
    output: { path: fileURLToPath(new URL("../../.cache/bench", import.meta.url)) },
    plugins: [],
  }));
  const stats = await promisify(webpack)([...(needsSite ? configs : [lib]), ...internals]);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: "string" },
    seconds: { type: "string", default: "10" },
    workers: { type: "string", default: String(os.availableParallelism()) },
    quick: { type: "boolean" },
  },
});
const unknown = positionals.find((part) => !PARTS[part]);
if (unknown)
  throw new Error(`There is no part "${unknown}". Try ${Object.keys(PARTS).join(", ")}.`);
const usual = Object.keys(PARTS).filter((part) => !options.quick || part !== "pane");
const parts = positionals.length > 0 ? positionals : usual;

await build(parts.includes("pane"));
for (const part of parts)
  await PARTS[part]({
    ...options,
    seconds: Number(options.seconds),
    workers: Number(options.workers),
  });
console.log(
  `Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}.`,
);
