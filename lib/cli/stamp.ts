import { bundleText } from "@/lib/core/bundles/bundle";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { plural } from "@/lib/core/text/format";
import { STAMPS_PER_REQUEST } from "@/lib/core/values/limits";
import type { SealstoneClient } from "@/lib/sdk/client";
import type { FileHash } from "./files";
import { type CommonOptions, plain, printJson, report, statusOfVerdict } from "./output";
import { hashContent } from "./readings";
import { saveEvidence } from "./save-evidence";
import { connect } from "./site";

interface StampOptions extends CommonOptions {
  wait?: boolean;
  marked?: boolean;
  unlisted?: boolean;
  urgent?: boolean;
}

type Stamped = StampReceipt & { file: string; bundle?: string };

export async function stamp(files: string[], options: StampOptions): Promise<void> {
  const { wait, json, unlisted, urgent } = options;
  if (wait && files.includes("-")) {
    throw new SealstoneError(
      "InvalidInput",
      "--wait saves a bundle beside each file, so it cannot take standard input.",
    );
  }
  const client = connect(options);
  const hashed: FileHash[] = [];
  for (const file of files) hashed.push(await hashContent(file, options.marked));

  // The secrets are shown once, so they go out whatever happens later: an error, or Ctrl-C while waiting.
  const stamped: Stamped[] = [];
  if (json) process.once("exit", () => stamped.length > 0 && printJson(stamped));
  process.once("SIGINT", () => process.exit(130));

  for (let start = 0; start < hashed.length; start += STAMPS_PER_REQUEST) {
    const part = hashed.slice(start, start + STAMPS_PER_REQUEST);
    const secret = process.env.SEALSTONE_STAMP_SECRET || undefined;
    const receipts = await client.stamp(
      part.map(({ hash }) => hash),
      { secret, unlisted, urgent },
    );
    for (const [index, receipt] of receipts.entries()) {
      const { file } = part[index] as FileHash;
      stamped.push({ file, ...receipt });
      const outcome = receipt.revoked ? "revoked" : `secret ${receipt.secret}`;
      if (!json) console.log(plain(`${receipt.url}  ${outcome}  ${file}`));
    }
  }
  const standing = stamped.filter(({ revoked }) => !revoked);
  if (standing.length > 0) {
    report(
      `Stamped ${plural(standing.length, "file")}. Keep each secret: it revokes its stamp, and cannot be shown again.`,
    );
  }
  if (standing.length < stamped.length) {
    const count = plural(stamped.length - standing.length, "file");
    report(`Not stamped: ${count}, whose stamp with this secret is revoked for good. Use another secret.`);
    process.exitCode = statusOfVerdict("revoked");
  }
  if (wait && standing.length > 0) await saveBundles(client, standing);
}

async function saveBundles(client: SealstoneClient, stamped: Stamped[]): Promise<void> {
  report("Waiting until the batch is final on the chain.");
  for (const entry of stamped) {
    // Until its block is final, a reorg could move the batch and outdate the bundle.
    await client.waitForProof(entry.id, (proof) => proof.final);
    const target = `${entry.file}.sealstone.json`;
    await saveEvidence(target, new Blob([bundleText(await client.getBundle(entry.id))])).catch(
      (cause: unknown) => {
        throw new SealstoneError(
          "InvalidInput",
          `${target} cannot be written (${messageOf(cause)}). Download it from ${entry.url}.`,
        );
      },
    );
    Object.assign(entry, { status: "included", bundle: target });
    report(`Saved ${target}`);
  }
}
