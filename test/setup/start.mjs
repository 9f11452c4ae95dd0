import path from "node:path";
import { parseArgs } from "node:util";
import { build, installPackages, ROOT, stop } from "./project.mjs";

const USUAL_PORT = 3000;

function chosenPort() {
  try {
    const { port = process.env.PORT } = parseArgs({ options: { port: { type: "string" } } }).values;
    if (port === undefined || (/^\d+$/.test(port) && port < 65_536)) return port && Number(port);
    return stop(`${port} is not a port.`);
  } catch (error) {
    return stop(`${error.message}\nUsage: npm start [-- --port NUMBER]`);
  }
}

const port = chosenPort();
installPackages();
build();

console.log("Preparing the spreadsheet…");
const { serve } = await import("../host/server/serve.mjs");
const dist = path.join(ROOT, "dist");
const url = await serve(dist, port ?? USUAL_PORT).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  return port === undefined ? serve(dist) : stop(`Port ${port} is in use.`);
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
