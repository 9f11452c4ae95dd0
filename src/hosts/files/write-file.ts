import { randomUUID } from "node:crypto";
import { closeSync, fsync, openSync, rmSync, writeFile } from "node:fs";
import { access, constants, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { fileError, InputError } from "./input-error";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Until the returned function is called, a signal removes the file before it ends the process. */
function removeOnSignal(path: string): () => void {
  const release = (): void => SIGNALS.forEach((signal) => process.off(signal, end));
  const end = (signal: NodeJS.Signals): void => {
    release();
    rmSync(path, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, end);
  return release;
}

/** The file is whole or as it was: it is written beside its place, then moved there. */
export async function writeAtomically(path: string, data: string | Uint8Array): Promise<void> {
  const target = await trueName(path);
  const draft = join(dirname(target), `.optd-${randomUUID()}.tmp`);
  const release = removeOnSignal(draft);
  try {
    const earlier = await stat(target).catch(() => undefined);
    // Renaming asks only the folder's leave, and would replace a device or a read-only file too.
    if (earlier && !earlier.isFile()) {
      throw new InputError(`Cannot write ${path}: it is a folder or a device.`);
    }
    if (earlier) await access(target, constants.W_OK);
    // Were this awaited, the draft could come into being just after a signal had removed it.
    const file = openSync(draft, "wx", earlier?.mode);
    try {
      await promisify(writeFile)(file, data);
      await promisify(fsync)(file);
    } finally {
      closeSync(file);
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError("write", path, error);
  } finally {
    release();
  }
}

/** Links of both kinds count, and so does a name that differs only in case, on any disk. */
export async function refuseInputs(path: string, inputs: readonly string[]): Promise<void> {
  const output = await identityOf(path);
  for (const input of inputs) {
    const { name, node } = await identityOf(input);
    if (name === output.name || (node !== undefined && node === output.node)) {
      throw new InputError(`--out names the input ${input}, which is never written to.`);
    }
  }
}

function trueName(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

async function identityOf(path: string): Promise<{ name: string; node?: string }> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return {
    name: (await trueName(path)).normalize().toLowerCase(),
    // Some network drives number every file 0.
    node: stats?.ino ? `${stats.dev}:${stats.ino}` : undefined,
  };
}
