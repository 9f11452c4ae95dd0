// Writes the pane's pictures in docs/images from the build in dist/.
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { closeAll, openExcel, pane } from "./harness.mjs";

/** Milliseconds for the grid to redraw and for transitions to end. */
const STILLNESS = 800;

async function capture(excel, name, part) {
  await excel.page.mouse.move(0, 0);
  await excel.settle();
  await pause(STILLNESS);
  const file = fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url));
  await excel.screenshot(file, part);
}

async function openNightShift(options) {
  const excel = await openExcel({ paneWidth: 380, ...options });
  await pane.press(excel, /^Night shift/);
  await pane.solve(excel);
  return excel;
}

try {
  const shop = await openExcel({
    showGrid: true,
    paneWidth: 900,
    viewport: { width: 1700, height: 860 },
  });
  await pane.press(shop, /^Job shop/);
  await pane.solve(shop);
  await capture(shop, "board", "window");
  await shop.close();

  const whole = await openNightShift({ showGrid: true, viewport: { width: 1920, height: 840 } });
  await capture(whole, "night-shift", "window");
  await whole.close();

  const excel = await openNightShift({ viewport: { width: 1000, height: 860 } });
  await pane.openTab(excel, "Precedence");
  await capture(excel, "precedence");
  await pane.openTab(excel, "Plan");
  await excel.set("I2", "1:00");
  await pane.expectText(excel, "No plan meets every limit");
  await capture(excel, "conflict");
} finally {
  await closeAll();
}
