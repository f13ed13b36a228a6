import { z } from "zod";
import { type Bundle, parseBundle } from "@/lib/core/bundles/bundle";
import { isSealstoneError, SealstoneError } from "@/lib/core/errors";
import { acknowledgementHash, acknowledgementTypedData, contentSchema } from "@/lib/core/messages/content";
import type { Verdict } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";
import { isNotJson, parseStrictJson } from "@/lib/core/text/strict-json";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Hex } from "@/lib/core/values/hash";
import { addressSchema, signatureInput } from "@/lib/core/values/schemas";
import { rpcUrlFor } from "../presets";
import { checkSignature, signatureDoubts } from "../typed-signature";
import { verifyBundle } from "./verify-bundle";

const proofOfDeliverySchema = z.object({
  format: z.literal("sealstone-delivery"),
  version: z.literal(1),
  content: contentSchema,
  recipient: addressSchema,
  signature: signatureInput,
  bundle: z.looseObject({}),
});

/** A message in the clear, its recipient's signed acknowledgement, and the bundle of that acknowledgement's stamp. */
export type ProofOfDelivery = Omit<z.infer<typeof proofOfDeliverySchema>, "bundle"> & { bundle: Bundle };

export interface DeliveryVerification {
  verdict: Verdict;
  summary: string;
  /** Null unless it is verified. */
  received: { by: Hex; from: Hex; before: string; text: string; fileName?: string; fileHash?: Hex } | null;
}

export function parseProofOfDelivery(json: string): ProofOfDelivery {
  try {
    const proof = proofOfDeliverySchema.parse(
      parseStrictJson(json.trim(), "The proof of delivery", { verbatim: "details" }),
    );
    return { ...proof, bundle: parseBundle(proof.bundle) };
  } catch (cause) {
    if (isSealstoneError(cause) && !isNotJson(cause)) throw cause;
    const place = cause instanceof z.ZodError && cause.issues[0]?.path.join(".");
    const why = place ? `its "${place}" is missing or damaged` : "it is not one JSON object";
    throw new SealstoneError("InvalidInput", `This is not a whole proof of delivery: ${why}.`, { cause });
  }
}

/** Verifies a proof of delivery, as text or parsed, against a chain, and asks nothing else. */
export async function verifyDelivery(
  proof: ProofOfDelivery | string,
  rpcUrl?: string,
): Promise<DeliveryVerification> {
  const { content, recipient, signature, bundle } =
    typeof proof === "string" ? parseProofOfDelivery(proof) : proof;
  const acknowledgement = {
    chainId: bundle.chainId,
    messageId: content.id,
    sender: content.from,
    recipient,
    contentHash: canonicalHash(content),
  };
  const { verdict, summary, existedAt } = await verifyBundle({
    bundle,
    hash: acknowledgementHash(acknowledgement, signature),
    rpcUrl,
  });
  const no = (why: string): DeliveryVerification => ({ verdict: "mismatch", summary: why, received: null });
  if (verdict === "mismatch")
    return no("The message, its acknowledgement or the stamp's bundle was changed.");
  if (verdict !== "verified" || !existedAt) return { verdict, summary, received: null };
  const found = await checkSignature(recipient, acknowledgementTypedData(acknowledgement), signature, () =>
    rpcUrlFor(bundle.chainId, rpcUrl),
  );
  if (found === "forged") return no(`The acknowledgement is not signed by ${recipient}.`);
  if (found !== "signed")
    return {
      verdict: "unknown",
      summary: `The acknowledgement could not be confirmed as signed by ${recipient}. ${signatureDoubts[found]}`,
      received: null,
    };
  return {
    verdict,
    summary: `${recipient} had acknowledged this message by ${formatTime(existedAt)}.`,
    received: {
      by: recipient,
      from: content.from,
      before: existedAt,
      text: content.text,
      fileName: content.file?.name,
      fileHash: content.file?.hash,
    },
  };
}
