import { english } from "./english";
import type { Language } from "./language";

/** Where two languages share a word, the first decides what it means. */
export const LANGUAGES: readonly Language[] = [english];
