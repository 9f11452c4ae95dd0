import path from "node:path";
import { parseArgs } from "node:util";
import { build, installPackages, ROOT, stop } from "./project.mjs";

const USUAL_PORT = 3000;

const USAGE = "Usage: npm start -- [FILE.xlsx | FILE.csv] [--port NUMBER]";

function readArguments() {
  try {
    const options = { port: { type: "string" } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const { port = process.env.PORT } = values;
    if (positionals.length > 1) stop(`Name one file, in quotes if its name has a space.\n${USAGE}`);
    if (port !== undefined && !(/^\d+$/.test(port) && port < 65_536))
      stop(`${port} is not a port.`);
    return { port: port && Number(port), name: positionals[0] };
  } catch (error) {
    return stop(`${error.message}\n${USAGE}`);
  }
}

const { port, name } = readArguments();
installPackages();

const { readUserFile, serve } = await import("../host/server/serve.mjs");
// npm runs this in the project's folder, and says where the user was.
const file =
  name === undefined
    ? null
    : await readUserFile(path.resolve(process.env.INIT_CWD ?? ".", name)).catch((error) =>
        stop(error.message),
      );
for (const note of file?.notes ?? []) console.log(note);
build();

console.log("Preparing the spreadsheet…");
const dist = path.join(ROOT, "dist");
const url = await serve(dist, { port: port ?? USUAL_PORT, file }).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  return port === undefined ? serve(dist, { file }) : stop(`Port ${port} is in use.`);
});
console.log(`\nOptD is running at ${url}\nPress Ctrl+C to stop.`);

if (process.stdout.isTTY) {
  const { spawn } = await import("node:child_process");
  const opener = { darwin: "open", win32: "explorer" }[process.platform] ?? "xdg-open";
  // With no desktop there is nothing to open, and the address above is enough.
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}
