import { SealstoneError } from "@/lib/core/errors";
import type { StampReceipt } from "@/lib/core/stamp";
import { decodeText } from "@/lib/core/text";

export type NamedStamp = StampReceipt & { file: string };

const MAX_BYTES = 64 * 1024 ** 2;

/** The same JSON as `sealstone stamp --json` prints. */
export function secretsFile(stamps: NamedStamp[]): File {
  return new File([JSON.stringify(stamps, null, 2)], "sealstone-secrets.json", { type: "application/json" });
}

export async function secretIn(file: File, id: string): Promise<string> {
  const text = file.size <= MAX_BYTES ? decodeText(new Uint8Array(await file.arrayBuffer()), file.name) : "";
  const secret = entriesOf(text).find((entry) => entry?.id === id)?.secret;
  if (typeof secret === "string") return secret;
  throw new SealstoneError("InvalidInput", `“${file.name}” holds no secret of this stamp.`);
}

function entriesOf(text: string): (Partial<NamedStamp> | null)[] {
  try {
    const saved = JSON.parse(text);
    return [saved.items ?? saved].flat();
  } catch {
    return [];
  }
}
