import { z } from "zod";
import { stampReceiptSchema } from "../stamps/stamp";
import { RECORDS_PER_REQUEST } from "../values/limits";
import { fullDisclosureSchema, valueSchema } from "./disclosure";
import { schemaIdInput } from "./schema";

const inputs = z.record(z.string(), valueSchema.nullable()).describe("Each field's value, by its name.");

export const recordQuestionSchema = z.object({
  schemaId: schemaIdInput,
  inputs,
  dateOrder: z.enum(["dmy", "mdy"]).optional().describe("How to read a date such as 03/04/2026."),
});

export const recordRequestSchema = recordQuestionSchema.extend({
  secret: z
    .string()
    .min(12, "A secret has at least 12 characters.")
    .max(1_024)
    .optional()
    .describe("It salts the fields and revokes the record. Without it, each call makes a new record."),
});

export const importRequestSchema = z.object({
  schemaId: schemaIdInput,
  rows: z
    .array(z.unknown())
    .min(1)
    .max(RECORDS_PER_REQUEST, `Send at most ${RECORDS_PER_REQUEST} rows a request.`)
    .pipe(z.array(inputs)),
});

export const importedRecordSchema = stampReceiptSchema.extend({
  disclosure: fullDisclosureSchema.describe("For the person concerned. The service cannot show it again."),
});

const foundRecordSchema = stampReceiptSchema.pick({ id: true, url: true, revoked: true });

export const foundRecordsSchema = z.object({
  items: z
    .array(foundRecordSchema.nullable())
    .describe("For each row its record, or null if no import made one."),
});

export const recordReceiptSchema = importedRecordSchema.extend({
  disclosureUrl: z.string().describe("The disclosure as a link. It holds every value."),
  qrCodeBase64: z.string().describe("A PNG of the QR code of `url`."),
});

export type RecordQuestion = z.infer<typeof recordQuestionSchema>;
export type RecordRequest = z.infer<typeof recordRequestSchema>;
export type ImportedRecord = z.infer<typeof importedRecordSchema>;
export type FoundRecord = z.infer<typeof foundRecordSchema>;
export type RecordReceipt = z.infer<typeof recordReceiptSchema>;
