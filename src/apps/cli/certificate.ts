import { X509Certificate } from "node:crypto";
import { chmod, readFile, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { ensureCertificatesAreInstalled, generateCertificates } from "office-addin-dev-certs";
import { messageOf } from "../../cells";
import { printError } from "./output";

/** Microsoft's tools share one certificate for localhost, kept in this folder. */
export async function localCertificate(trust: boolean): Promise<{ cert: Buffer; key: Buffer }> {
  const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((name) =>
    join(homedir(), ".office-addin-dev-certs", name),
  );
  const failure = trust && (await ensureCertificatesAreInstalled().catch(messageOf));
  if (!(await isCurrent(cert))) {
    // The generator writes nothing while an authority's file is there.
    await rm(authority, { force: true });
    await generateCertificates(authority, cert, key);
  }
  await chmod(key, 0o600);
  if (failure) printError([`Could not make this computer trust the certificate: ${failure}`]);
  if (failure || !trust) printError(`Excel loads the add-in only if it trusts ${authority}`);
  return { cert: await readFile(cert), key: await readFile(key) };
}

async function isCurrent(path: string): Promise<boolean> {
  try {
    return Date.parse(new X509Certificate(await readFile(path)).validTo) > Date.now();
  } catch {
    return false;
  }
}
