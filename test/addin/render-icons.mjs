// Renders assets/icon.svg at each size that the manifest names: node test/addin/render-icons.mjs
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { findChromium } from "../setup/programs.cjs";

const asset = (name) => fileURLToPath(new URL(`../../assets/${name}`, import.meta.url));

const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage();
await page.setContent(`<body style="margin:0">${readFileSync(asset("icon.svg"), "utf8")}</body>`);
for (const size of [16, 32, 64, 80]) {
  await page.setViewportSize({ width: size, height: size });
  await page.screenshot({ path: asset(`icon-${size}.png`), omitBackground: true });
}
await browser.close();
