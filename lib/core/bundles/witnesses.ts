import { z } from "zod";
import { hashInput } from "../values/schemas";

const boundedList = <Item extends z.ZodType>(item: Item, most: number): z.ZodType<z.output<Item>[]> =>
  z
    .array(z.unknown())
    .max(most)
    .pipe(z.array(item) as z.ZodType<z.output<Item>[], unknown[]>);

/** Names and times here are for people who open the file. A verifier takes them from the evidence. */
export const witnessesSchema = z.object({
  /** From the bundle's hash to the value that was witnessed: see `topOfPath`. Its first node is a salt. */
  path: boundedList(hashInput, 40),
  authorities: boundedList(
    z.object({
      name: z.string().max(300),
      time: z.iso.datetime({ offset: true }),
      /** An RFC 3161 token as its authority gave it, deflated (RFC 1951). */
      token: z.base64().max(100_000),
    }),
    10,
  ),
  /** `time` is that of the Bitcoin block, where the site knows it. */
  calendars: boundedList(
    z.object({ name: z.string().max(300), time: z.iso.datetime({ offset: true }).nullable() }),
    10,
  ).optional(),
  /** An OpenTimestamps stamp of the witnessed value, with no header. */
  openTimestamps: z.base64().max(200_000).optional(),
});

/** Ties the proof's event to a block's hash. All of it is RLP. */
export const inclusionSchema = z.object({
  header: z.base64().max(20_000),
  transactionIndex: z.int().nonnegative(),
  /** The nodes of the receipts' trie, from the root to the receipt. */
  receiptProof: boundedList(z.base64(), 20),
});

export type BundleWitnesses = z.infer<typeof witnessesSchema>;
export type Inclusion = z.infer<typeof inclusionSchema>;
