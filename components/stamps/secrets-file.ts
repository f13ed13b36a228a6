import type { KeptStamp } from "@/lib/browser/kept/kept-stamp";
import { SealstoneError } from "@/lib/core/errors";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { decodeText } from "@/lib/core/text/decode";
import { parseStrictJson } from "@/lib/core/text/strict-json";

type Saved = Partial<StampReceipt> | Partial<StampReceipt>[];

const MAX_BYTES = 256 * 1024 ** 2;

/** The backup: a list like the one that `sealstone stamp --json` prints. */
export function secretsFile(stamps: KeptStamp[]): File {
  return new File([JSON.stringify(stamps, null, 2)], "sealstone-secrets.json", { type: "application/json" });
}

/** Looks in a file of secrets, or in the sheet of an import. */
export async function secretIn(file: File, id: string): Promise<string> {
  const bytes = new Uint8Array(file.size <= MAX_BYTES ? await file.arrayBuffer() : []);
  const secret = inJson(bytes, id) ?? inSheet(bytes, id);
  if (typeof secret === "string") return secret;
  throw new SealstoneError("InvalidInput", `“${file.name}” holds no secret of this proof.`);
}

function inJson(bytes: Uint8Array, id: string): unknown {
  try {
    const saved = parseStrictJson(decodeText(bytes, "The file"), "The file") as Saved & { items?: Saved };
    return [saved.items ?? saved].flat().find((entry) => entry?.id === id)?.secret;
  } catch {
    return undefined;
  }
}

/** The secret ends the record's line, whatever separator or encoding a spreadsheet has saved it with. */
function inSheet(bytes: Uint8Array, id: string): string | undefined {
  const text = new TextDecoder().decode(bytes).replaceAll("\0", "");
  return new RegExp(`${id}[^\\r\\n]*[",;\\t]([0-9a-f]{32})[",;\\t]*$`, "m").exec(text)?.[1];
}
