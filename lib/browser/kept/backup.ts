import { z } from "zod";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import { decodeText } from "@/lib/core/text/decode";
import { formatBytes } from "@/lib/core/text/format";
import { parseStrictJson } from "@/lib/core/text/strict-json";
import { isStampId } from "@/lib/core/values/proof-reference";
import { hashInput } from "@/lib/core/values/schemas";
import type { KeptStamp } from "./kept-stamp";

const MAX_BYTES = 128 * 1024 ** 2;

const entrySchema = z.object({
  file: z.string().max(4_096).nullish(),
  hash: hashInput,
  secret: z.string().min(1).max(1_024),
  unlisted: z.boolean().default(false),
  // It only orders the list, so no spelling of it may cost a secret.
  keptAt: z.coerce.date().optional().catch(undefined),
  id: z.string().refine(isStampId, "It is not a stamp's id.").optional(),
  nullifier: hashInput.optional(),
  url: z.string().max(2_048).optional(),
});

/** Reads a backup, a download of secrets, or what `sealstone stamp --json` prints. It takes all or nothing. */
export async function readBackup(file: File): Promise<KeptStamp[]> {
  const refuse = (why: string): SealstoneError =>
    new SealstoneError(
      "InvalidInput",
      `“${file.name}” is not a backup of stamps, so nothing was added. ${why}`,
    );
  if (file.size > MAX_BYTES) throw refuse(`A backup has at most ${formatBytes(MAX_BYTES)}.`);
  let saved: unknown;
  try {
    saved = parseStrictJson(decodeText(new Uint8Array(await file.arrayBuffer()), "It").trim(), "It");
  } catch (error) {
    throw refuse(messageOf(error));
  }
  const list = Array.isArray(saved) ? saved : (saved as { items?: unknown } | null)?.items;
  if (!Array.isArray(list)) throw refuse("It holds no list of them. Choose sealstone-secrets.json.");
  const now = new Date().toISOString();
  return list.map((entry, at) => {
    const { data, error } = entrySchema.safeParse(entry);
    if (data) return { ...data, file: data.file ?? "", keptAt: data.keptAt?.toISOString() ?? now };
    const [issue] = error.issues;
    throw refuse(`Entry ${at + 1} has no usable ${issue?.path.join(".") || "fields"}. ${issue?.message}`);
  });
}
