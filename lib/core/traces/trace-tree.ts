// A trace is hashed as a record is, with a span for each field. docs/formats.md gives the format.
import { z } from "zod";
import { isSealstoneError, quote, SealstoneError } from "../errors";
import { createRecordHasher, type Opened, type RecordHasher } from "../records/tree";
import { parseStrictJson } from "../text/strict-json";
import { canonicalHash, canonicalJson } from "../values/canonical";
import type { Hex } from "../values/hash";
import { hashSchema } from "../values/schemas";
import type { SpanData } from "./span";

/** No schema has this id, so no record passes as a trace, and no trace as a record. */
const DOMAIN = { schemaId: "sealstone-trace", expiresAt: null };
/** Small traces all look alike. */
const MIN_SLOTS = 16;
export const MAX_TREE_SPANS = 16_384;

/** All that is needed to prove a span later. It holds every span in the clear, so keep it private. */
export interface KeptTrace {
  format: "sealstone-trace";
  version: 1;
  traceId: string;
  /** Whether the root span is among these. False for spans that came late, or of a trace that never ended. */
  hasRoot: boolean;
  seed: string;
  spans: SpanData[];
  /** What is stamped. */
  hash: Hex;
  /** Null if it could not be stamped. `secret` revokes the stamp. */
  stamp: { id: string; url: string; nullifier: Hex; secret: string } | null;
}

const spanProofSchema = z.object({
  format: z.literal("sealstone-span"),
  version: z.literal(1),
  // Not rebuilt by the parser, so that every key is hashed.
  span: z.custom<SpanData>((span) => z.object({ spanId: z.string() }).safeParse(span).success),
  size: z.int().min(1).max(MAX_TREE_SPANS),
  index: z.int().nonnegative(),
  salt: z.string().max(64),
  hidden: z.array(hashSchema).max(Math.log2(MAX_TREE_SPANS)),
});

/** One span, and the hashes that stand for the others. */
export type SpanProof = z.infer<typeof spanProofSchema>;

let sharedHasher: Promise<RecordHasher> | undefined;
const hasher = (): Promise<RecordHasher> => (sharedHasher ??= createRecordHasher());

/** The slots are shuffled, so that a span's place tells nothing of the order or the number of the others. */
function treeOf({ seed, spans }: Pick<KeptTrace, "seed" | "spans">): Opened {
  const size = Math.max(MIN_SLOTS, 2 ** Math.ceil(Math.log2(spans.length)));
  const slots = Array.from({ length: size }, (_, at) => ({
    span: spans[at],
    place: canonicalHash(["place", seed, at]),
  }))
    .sort((a, b) => (a.place < b.place ? -1 : 1))
    .map(({ span }): Opened["slots"][number] => (span ? [span.spanId, canonicalJson(span)] : [null, null]));
  return { ...DOMAIN, seed, slots };
}

export async function sealTrace(traceId: string, spans: SpanData[], hasRoot: boolean): Promise<KeptTrace> {
  const random = crypto.getRandomValues(new Uint8Array(32));
  const seed = Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const { hash } = (await hasher()).build(treeOf({ seed, spans }), () => false);
  return { format: "sealstone-trace", version: 1, traceId, hasRoot, seed, spans, hash, stamp: null };
}

/** The proof that one span belongs to a kept trace. It shows nothing of the other spans. */
export async function proveSpan(trace: KeptTrace, spanId: string): Promise<SpanProof> {
  if (trace?.format !== "sealstone-trace" || trace.version !== 1 || !Array.isArray(trace.spans))
    throw new SealstoneError("InvalidInput", "This is not a kept trace. Give one line of the file, parsed.");
  const span = trace.spans.find((it) => it.spanId === spanId);
  if (!span) throw new SealstoneError("NotFound", `This trace has no span ${quote(String(spanId))}.`);
  const { disclosed, hash } = (await hasher()).build(treeOf(trace), (name) => name === spanId);
  const {
    size,
    fields: [field],
    hidden,
  } = disclosed;
  if (hash !== trace.hash || !field)
    throw new SealstoneError("HashMismatch", "This trace was changed after it was stamped.");
  return { format: "sealstone-span", version: 1, span, size, index: field.index, salt: field.salt, hidden };
}

export function parseSpanProof(given: string | object): SpanProof {
  try {
    const text = typeof given === "string" ? given.trim() : canonicalJson(given);
    return spanProofSchema.parse(parseStrictJson(text, "The span's proof", { verbatim: "attributes" }));
  } catch (cause) {
    if (isSealstoneError(cause)) throw cause;
    const place = cause instanceof z.ZodError && cause.issues[0]?.path.join(".");
    const why = place ? `its "${place}" is missing or damaged` : "it is not one JSON object";
    throw new SealstoneError("InvalidInput", `This is not a whole proof of a span: ${why}.`, { cause });
  }
}

/** The hash of the trace that the span would belong to. Undefined if the parts make no whole tree. */
export async function traceHashOf({ span, size, index, salt, hidden }: SpanProof): Promise<Hex | undefined> {
  const fields = [{ index, name: span.spanId, value: canonicalJson(span), salt }];
  return (await hasher()).hashOf({ ...DOMAIN, size, fields, hidden });
}
