// Steps that `npm start` and `npm test` share. They run before anything is installed.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function run(program, args, options) {
  return spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options }).status === 0;
}

export function stop(message) {
  console.error(message);
  process.exit(1);
}

function npm(...args) {
  // On Windows npm is a batch file, which needs a shell.
  return run("npm", args, { shell: process.platform === "win32" });
}

function readPackage(...folder) {
  const file = path.join(ROOT, ...folder, "package.json");
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {};
}

/** Installs the locked packages, unless each is already there in its version. */
export function installPackages() {
  const { dependencies, devDependencies } = readPackage();
  const isInstalled = ([name, version]) => readPackage("node_modules", name).version === version;
  if (Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) return;
  console.log("Installing packages…");
  if (!npm("ci", "--ignore-scripts", "--no-audit", "--include=dev")) stop("npm ci failed.");
}

export function build(...args) {
  console.log("Building…");
  if (!npm("run", "--silent", "build", "--", ...args)) stop("The build failed.");
}
