import { chinese } from "./chinese";
import { czech } from "./czech";
import { english } from "./english";
import { french } from "./french";
import { german } from "./german";
import { italian } from "./italian";
import type { Language } from "./language";
import { portuguese } from "./portuguese";
import { spanish } from "./spanish";

/** Where two languages share a word, the first decides what it means. */
export const LANGUAGES: readonly Language[] = [
  english,
  german,
  french,
  spanish,
  italian,
  portuguese,
  czech,
  chinese,
];
