import {
  createDarkTheme,
  createLightTheme,
  type BrandVariants,
  type Theme,
} from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

/** Shades around Excel's green, which is number 80. */
// prettier-ignore
const GREEN: BrandVariants = {
  10: "#03160b", 20: "#052311", 30: "#073018", 40: "#094021", 50: "#0a4f29", 60: "#0c5f32",
  70: "#0e6d39", 80: "#107c41", 90: "#2b9359", 100: "#55b87f", 110: "#6fc594", 120: "#8ad1a8",
  130: "#a3dcbb", 140: "#bce6cd", 150: "#d3efde", 160: "#eaf8ef",
};

const LIGHT = createLightTheme(GREEN);
const DARK = createDarkTheme(GREEN);

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Where the host has no themes, office.js throws at the very question. */
function officeBackground(): string {
  try {
    return Office.context.officeTheme.bodyBackgroundColor ?? "";
  } catch {
    return "";
  }
}

/** Office's own theme where it tells of one, and otherwise the system's. */
function isDark(): boolean {
  const colour = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(officeBackground());
  if (!colour) return prefersDark.matches;
  return colour.slice(1).reduce((sum, part) => sum + parseInt(part, 16), 0) < 3 * 128;
}

/** Excel has no event for a change of theme, so it is looked at when the user comes back. */
function subscribe(listener: () => void): () => void {
  prefersDark.addEventListener("change", listener);
  addEventListener("focus", listener);
  return () => {
    prefersDark.removeEventListener("change", listener);
    removeEventListener("focus", listener);
  };
}

/** High contrast needs no theme: Fluent follows the system's forced colours. */
export function useTheme(): { theme: Theme; colorScheme: "dark" | "light" } {
  return useSyncExternalStore(subscribe, isDark)
    ? { theme: DARK, colorScheme: "dark" }
    : { theme: LIGHT, colorScheme: "light" };
}
