import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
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
const spare: Tab[] = [];
const servers = new Map<string, { child: ChildProcess; url: Promise<string> }>();

function launch(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Install Chromium, or set OPTD_CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** The address of the stand-in with the add-in that is built in `folder`. */
export function hostFor(folder: string, file?: string): Promise<string> {
  const key = `${folder} ${file}`;
  if (!servers.has(key)) {
    const script = path.join(ROOT, "test/host/server/for-tests.mjs");
    const child = fork(script, file ? [folder, file] : [folder], { execArgv: [] });
    const url = new Promise<string>((resolve, reject) => {
      child.once("message", resolve);
      child.once("exit", () => reject(new Error("The stand-in's server did not start.")));
    });
    servers.set(key, { child, url });
  }
  return servers.get(key)!.url;
}

export interface Look {
  viewport: { width: number; height: number };
  scale?: number;
  colorScheme: "light" | "dark";
  forcedColors: "active" | "none";
}

export interface Tab {
  page: Page;
  scale?: number;
  /** Uncaught errors, and requests beyond loopback. */
  problems: string[];
}

async function guard({ page, problems }: Tab): Promise<void> {
  await page.context().route(OUTSIDE_LOOPBACK, (route) => {
    problems.push(`A request tried to leave this machine: ${route.request().url()}`);
    return route.abort();
  });
}

async function newTab(scale?: number): Promise<Tab> {
  const options = { deviceScaleFactor: scale, locale: "en-US" };
  const context = await (await (browser ??= launch())).newContext(options);
  const problems: string[] = [];
  context.setDefaultTimeout(45_000);
  await context.routeWebSocket(OUTSIDE_LOOPBACK, (socket) => {
    problems.push(`A socket tried to leave this machine: ${socket.url()}`);
    return socket.close();
  });
  context.on("weberror", (event) => {
    problems.push(`Uncaught in the page: ${event.error().stack || event.error().message}`);
  });
  const tab = { page: await context.newPage(), scale, problems };
  await guard(tab);
  return tab;
}

/** A new tab costs more than most tests do, so one that was given back is used again. */
export async function takeTab({ viewport, scale, ...media }: Look): Promise<Tab> {
  const index = spare.findIndex((tab) => tab.scale === scale);
  const tab = index < 0 ? await newTab(scale) : spare.splice(index, 1)[0];
  await tab.page.setViewportSize(viewport);
  // Each click would otherwise wait for a transition that is drawn without a graphics card.
  await tab.page.emulateMedia({ ...media, reducedMotion: "reduce", media: null });
  return tab;
}

/** Takes away what a test may have left on a tab, and keeps it for the next. */
export async function giveBack(tab: Tab): Promise<void> {
  const { page } = tab;
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await page.context().unrouteAll({ behavior: "ignoreErrors" });
  await guard(tab);
  await page.mouse.move(0, 0);
  page.removeAllListeners("console");
  page.context().removeAllListeners("request");
  tab.problems.length = 0;
  spare.push(tab);
}

export async function closeBrowser(): Promise<void> {
  for (const { child } of servers.values()) child.kill();
  servers.clear();
  spare.length = 0;
  const closing = browser;
  browser = undefined;
  await (await closing?.catch(() => undefined))?.close();
}
