import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { findChromium } from "../../setup/programs.cjs";

export const ROOT = path.join(__dirname, "../../..");

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Gives the pane a process of its own, as in Excel.
  "--site-per-process",
];

const OUTSIDE_LOOPBACK = /^(https?|wss?):\/\/(?!(127\.0\.0\.1|localhost)[:/])/;

let browser: Promise<Browser> | undefined;
const servers = new Map<string, { child: ChildProcess; url: Promise<string> }>();

function launch(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Install Chromium, or set OPTD_CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** The address of the stand-in with the add-in that is built in `folder`. */
export function hostFor(folder: string): Promise<string> {
  if (!servers.has(folder)) {
    const script = path.join(ROOT, "test/host/server/for-tests.mjs");
    const child = fork(script, [folder], { execArgv: [] });
    const url = new Promise<string>((resolve, reject) => {
      child.once("message", resolve);
      child.once("exit", () => reject(new Error("The stand-in's server did not start.")));
    });
    servers.set(folder, { child, url });
  }
  return servers.get(folder)!.url;
}

/** A page in a fresh profile. Uncaught errors and requests beyond loopback go to `problems`. */
export async function openPage(options: BrowserContextOptions, problems: string[]): Promise<Page> {
  const context = await (await (browser ??= launch())).newContext(options);
  context.setDefaultTimeout(45_000);
  await context.route(OUTSIDE_LOOPBACK, (route) => {
    problems.push(`A request tried to leave this machine: ${route.request().url()}`);
    return route.abort();
  });
  await context.routeWebSocket(OUTSIDE_LOOPBACK, (socket) => {
    problems.push(`A socket tried to leave this machine: ${socket.url()}`);
    return socket.close();
  });
  context.on("weberror", (event) => {
    problems.push(`Uncaught in the page: ${event.error().stack || event.error().message}`);
  });
  return context.newPage();
}

export async function closeBrowser(): Promise<void> {
  for (const { child } of servers.values()) child.kill();
  servers.clear();
  const closing = browser;
  browser = undefined;
  await (await closing?.catch(() => undefined))?.close();
}
