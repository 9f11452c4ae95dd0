// node test/tools/make-examples.mjs: writes the example workbooks in assets/, and has LibreOffice
// and pdftoppm render two pages for docs/images.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import webpack from "webpack";
import configs from "../../webpack.config.js";

const at = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const scratch = at(".cache/examples");

const stats = await promisify(webpack)({
  ...configs.find(({ name }) => name === "lib"),
  name: "examples",
  entry: { files: { import: "./test/tools/example-files.ts", library: { type: "commonjs2" } } },
  output: { path: scratch },
  optimization: { minimize: false },
  plugins: [],
});
if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));

const { exampleFiles } = createRequire(import.meta.url)(`${scratch}/files.js`);
for (const [name, bytes] of await exampleFiles()) writeFileSync(at(`assets/${name}`), bytes);

mkdirSync(at("docs/images"), { recursive: true });
for (const [example, page, height, image] of [
  ["night-shift", "1", "520", "published-plan"],
  ["job-shop", "6", "710", "dispatch-list"],
]) {
  execFileSync("soffice", [
    `-env:UserInstallation=${pathToFileURL(`${scratch}/profile`)}`,
    ...["--headless", "--convert-to", "pdf", "--outdir", scratch, at(`assets/${example}.xlsx`)],
  ]);
  // The top of the page, at 11 inches across.
  execFileSync("pdftoppm", [
    ...["-png", "-singlefile", "-f", page, "-scale-to-x", "2200", "-scale-to-y", "-1"],
    ...["-x", "70", "-y", "70", "-W", "2060", "-H", height],
    ...[`${scratch}/${example}.pdf`, at(`docs/images/${image}`)],
  ]);
}
