import { z } from "zod";
import { messageOf } from "../errors";
import { parseAddress } from "./address";
import { type Hex, parseHash } from "./hash";
import type { Page } from "./page";

// The pages' content security policy forbids the code that Zod would compile.
if (typeof document !== "undefined") z.config({ jitless: true });

/** Puts one of our parsers behind a schema, and keeps its message. */
export function parsedBy<T>(parse: (input: string) => T): z.ZodType<T, string> {
  return z.string().transform((input, context) => {
    try {
      return parse(input);
    } catch (error) {
      context.addIssue({ code: "custom", message: messageOf(error) });
      return z.NEVER;
    }
  });
}

export const hashInput = parsedBy(parseHash).describe(
  "A SHA-256 hash, with or without 0x or sha256:, in either case.",
);
export const addressInput = parsedBy(parseAddress).describe("An address, in either case.");

export const signatureInput = z
  .string()
  .max(65_536)
  .regex(/^0x([0-9a-fA-F]{2})*$/, "A signature is 0x and hexadecimal digits.") as z.ZodType<Hex>;

export const idParams = z.object({
  id: z
    .string()
    .trim()
    .overwrite((id) => id.replaceAll("\0", "\uFFFD")),
});

export const hashSchema = z.string().regex(/^0x[0-9a-f]{64}$/) as z.ZodType<Hex>;
export const addressSchema = z.string().regex(/^0x[0-9a-fA-F]{40}$/) as z.ZodType<Hex>;
export const timeSchema = z.iso.datetime();
export const weiSchema = z.string().regex(/^\d+$/).describe("An amount in wei.");

export const sessionSchema = z.object({ address: addressSchema.nullable() });

/** The id of an event or a delivery. */
export const serialInput = z
  .string()
  .trim()
  .regex(/^\d{1,18}$/, "An id here is a whole number.");

export const searchInput = z.string().trim().max(256).optional();

export function pageQuery(
  cursor: z.ZodType<string, string>,
): z.ZodObject<{ cursor: z.ZodOptional<z.ZodType<string, string>>; limit: z.ZodType<number> }> {
  return z.object({ cursor: cursor.optional(), limit: z.coerce.number().int().min(1).max(100).default(25) });
}

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}
