import fs from "node:fs";
import path from "node:path";
import { findChromium, findProgram } from "./programs.cjs";
import { run } from "./project.mjs";

/** Debian's `soffice` can be there without the spreadsheet. */
function hasCalc() {
  const soffice = findProgram(["soffice"]);
  if (!soffice) return false;
  const folder = path.dirname(fs.realpathSync(soffice));
  return (
    !fs.existsSync(path.join(folder, "libmergedlo.so")) ||
    fs.existsSync(path.join(folder, "libsclo.so"))
  );
}

/** The programs that tests run, with their packages' names for each package manager. */
const PROGRAMS = [
  {
    name: "Chromium, Chrome or Edge (or set OPTD_CHROMIUM to its path)",
    isThere: findChromium,
    packages: { "apt-get": "chromium", dnf: "chromium", apk: "chromium", brew: "google-chrome" },
  },
  {
    name: "LibreOffice Calc, with soffice on PATH",
    isThere: hasCalc,
    packages: {
      "apt-get": "libreoffice-calc",
      dnf: "libreoffice-calc",
      apk: "libreoffice-calc",
      brew: "libreoffice",
    },
  },
  {
    name: "Poppler's pdftotext and pdftoppm",
    isThere: () => findProgram(["pdftotext"]),
    packages: {
      "apt-get": "poppler-utils",
      dnf: "poppler-utils",
      apk: "poppler-utils",
      brew: "poppler",
    },
  },
];

const INSTALL = {
  "apt-get": ["install", "-y", "-qq", "--no-install-recommends"],
  dnf: ["install", "-y"],
  apk: ["add"],
  brew: ["install"],
};

/** What to put before a command to run it as root, or null if that needs a password. */
function asRoot() {
  if (process.getuid?.() === 0) return [];
  return run("sudo", ["-n", "true"], { stdio: "ignore" }) ? ["sudo", "-n"] : null;
}

function install(manager, packages) {
  const prefix = manager === "brew" ? null : asRoot();
  if (!prefix) return;
  console.log(`Installing ${packages.join(", ")}…`);
  const [program, ...args] = [...prefix, "env", "DEBIAN_FRONTEND=noninteractive", manager];
  if (manager === "apt-get") run(program, [...args, "update", "-qq"]);
  // One at a time, so that a package which this system lacks does not hold back the others.
  for (const name of packages) run(program, [...args, ...INSTALL[manager], name]);
}

/** Installs the programs that tests need, where it may. Gives advice on any that are left. */
export function installPrograms() {
  const missing = () => PROGRAMS.filter(({ isThere }) => !isThere());
  const manager = Object.keys(INSTALL).find((name) => findProgram([name]));
  const packagesOf = (programs) => programs.map(({ packages }) => packages[manager]);
  if (manager && missing().length > 0) install(manager, packagesOf(missing()));

  const left = missing();
  if (left.length === 0) return "";
  const lines = [
    "Some tests fail until these are installed:",
    ...left.map(({ name }) => `  ${name}`),
  ];
  if (manager) {
    const command = [manager, INSTALL[manager][0], ...packagesOf(left)].join(" ");
    lines.push(`Try: ${manager === "brew" ? "" : "sudo "}${command}`);
  }
  return lines.join("\n");
}
