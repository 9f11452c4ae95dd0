import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const require = createRequire(import.meta.url);

export const HOST = fileURLToPath(new URL("..", import.meta.url));
export const ROOT = path.join(HOST, "../..");
const CACHE = path.join(ROOT, "node_modules/.cache/optd-host");

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(fs.readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}

/** Bundles into a folder named for the sources, unless it is there already. Gives the folder. */
async function bundle(name, sources, config) {
  const folder = path.join(CACHE, `${name}-${fingerprint(sources)}`);
  if (fs.existsSync(folder)) return folder;
  // Several test workers may bundle at once, so each finishes in private and then renames.
  const draft = `${folder}.${process.pid}`;
  const stats = await promisify(require("webpack"))({
    context: ROOT,
    devtool: false,
    performance: false,
    ...config,
    output: { path: draft, filename: `${name}.js`, ...config.output },
  });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(draft, { recursive: true });
  }
  return folder;
}

export function bundleUniver() {
  const entry = path.join(HOST, "grid/univer.js");
  const version = path.join(ROOT, "node_modules/@univerjs/preset-sheets-core/package.json");
  return bundle("univer", [entry, version], {
    entry,
    mode: "production",
    optimization: { minimize: false },
    experiments: { css: true },
    output: { library: "Univer", cssFilename: "univer.css" },
  });
}

export function bundleHost() {
  const folders = ["addin", "api", "grid", "model", "page", "wire"].map((f) => path.join(HOST, f));
  folders.push(path.join(ROOT, "src/share/examples"));
  const sources = [
    ...folders.flatMap((folder) => fs.readdirSync(folder).map((file) => path.join(folder, file))),
    ...["cells/address", "read/inputs", "read/options", "hosts/excel/stored/catalog"].map((file) =>
      path.join(ROOT, `src/${file}.ts`),
    ),
  ];
  const options = { transpileOnly: true, compilerOptions: { sourceMap: false } };
  return bundle("host", sources, {
    entry: path.join(HOST, "page/main.js"),
    mode: "development",
    externals: { univer: "Univer" },
    resolve: { extensions: [".js", ".ts"] },
    // Only the few files of the product that the page uses come in through its folders' front doors.
    optimization: { sideEffects: true },
    module: { rules: [{ test: /\.ts$/, loader: "ts-loader", options, sideEffects: false }] },
  });
}
