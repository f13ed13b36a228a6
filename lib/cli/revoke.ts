import { SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { plural } from "@/lib/core/text/format";
import type { SealstoneClient } from "@/lib/sdk/client";
import { Faults } from "./faults";
import { gather, hashInputs, type HashOptions } from "./inputs";
import { Journal, type JournalEntry } from "./journal";
import { type CommonOptions, printJson, printLines, progressLine } from "./output";
import { proofOfEntry, unlessUnknown } from "./own-stamps";
import { connect } from "./site";

interface RevokeOptions extends CommonOptions, HashOptions {
  message?: string;
  marked?: boolean;
}

/** Revokes every stamp of each file that the journal has a secret for. */
export async function revoke(paths: string[], options: RevokeOptions): Promise<void> {
  const [client, faults] = [connect(options), new Faults()];
  const { inputs } = await gather(paths, options, faults, { takesHashes: true });
  const files = await hashInputs(inputs, options.marked, faults);
  const journal = new Journal(client.options);
  const entries = await journal.read(files.map(({ hash }) => hash));
  const results: object[] = [];
  const progress = progressLine(`Revoking ${plural(files.length, "file")}`);
  for (const [at, { file, hash }] of files.entries()) {
    try {
      const own = entries.get(hash) ?? [];
      const proofs = await revokeAll(client, own, options.message);
      if (proofs.length === 0) throw nothingToRevoke(own, journal);
      results.push(...proofs.map(({ id, verdict, url }) => ({ file, hash, id, verdict, url })));
      if (!options.json) printLines(proofs.map(({ url }) => `${url}  revoked  ${file}`));
    } catch (error) {
      faults.add(file, error);
    }
    progress.update(at / files.length);
  }
  progress.end();
  if (options.json) printJson([...results, ...faults.all]);
}

async function revokeAll(
  client: SealstoneClient,
  entries: JournalEntry[],
  message?: string,
): Promise<Proof[]> {
  const revoked = new Map<string, Proof>();
  for (const entry of entries) {
    const { secret } = entry;
    if (secret === undefined) continue;
    const stamp = entry.nullifier ? entry : await proofOfEntry(client, entry);
    const nullifier = stamp && "nullifier" in stamp && stamp.nullifier;
    const proof = nullifier && (await client.revoke({ nullifier, secret, message }).catch(unlessUnknown));
    if (proof) revoked.set(proof.id, proof);
  }
  return [...revoked.values()];
}

function nothingToRevoke(entries: JournalEntry[], { file }: Journal): SealstoneError {
  const token = entries.find(({ secret }) => secret === undefined);
  if (token)
    return new SealstoneError(
      "InvalidInput",
      `Its proof is token ${token.id}, which has no secret. Revoke it with your wallet, on its page.`,
    );
  return new SealstoneError(
    "ProofNotFound",
    entries.length > 0
      ? "The site does not show the stamp that the journal names. If stamp was stopped, run it again first."
      : `${file} has no stamp of it on this site. If the file has changed since, give its earlier hash with --hash.`,
  );
}
