import { InputError, readBytes } from "../../hosts/files";

/** Refuses to replace what someone else has made or added to. */
export async function checkReplaceable(out: string, force = false): Promise<void> {
  const bytes = await readBytes(out).catch(() => undefined);
  if (!bytes) return;
  const { originOf } = await import("../../hosts/files/xlsx/write-workbook");
  const origin = originOf(bytes).state;
  if (origin === "as written" || force) return;
  const cause =
    origin === "other"
      ? "exists, and is not a workbook that OptD wrote"
      : "has been saved since OptD wrote it, and may hold what staff added";
  throw new InputError(`${out} ${cause}. Add --force to replace it, or name another file.`);
}
