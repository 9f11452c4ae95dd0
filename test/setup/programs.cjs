// CommonJS, so that both jest and the set-up scripts can load it.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require("node:fs");
const path = require("node:path");

const { env } = process;
const WINDOWS_FOLDERS = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA];

/** The first of the programs that exists. Each is a name on PATH or a full path. */
function findProgram(candidates) {
  const endings = process.platform === "win32" ? ["", ".exe"] : [""];
  const folders = (env.PATH ?? "").split(path.delimiter);
  return candidates
    .flatMap((name) =>
      folders.flatMap((dir) => endings.map((end) => path.resolve(dir, name + end))),
    )
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** OPTD_CHROMIUM, or else Chromium, Chrome or Edge where they are usually installed. */
function findChromium() {
  if (env.OPTD_CHROMIUM) return findProgram([env.OPTD_CHROMIUM]);
  return findProgram([
    ...["chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "microsoft-edge"],
    ...["Chromium", "Google Chrome", "Microsoft Edge"].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...WINDOWS_FOLDERS.filter(Boolean).flatMap((folder) => [
      path.join(folder, "Google/Chrome/Application/chrome.exe"),
      path.join(folder, "Microsoft/Edge/Application/msedge.exe"),
    ]),
  ]);
}

module.exports = { findChromium, findProgram };
