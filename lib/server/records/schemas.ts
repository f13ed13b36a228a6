import { randomBytes } from "node:crypto";
import type { z } from "zod";
import { quote, SealstoneError } from "@/lib/core/errors";
import {
  completeSchema,
  digitalDocument,
  type RecordSchema,
  type schemaInput,
} from "@/lib/core/records/schema";
import type { Page } from "@/lib/core/values/page";
import { atomically, db } from "../platform/db/client";

const MAX_LISTED = 500;

export async function createSchema(
  input: z.output<typeof schemaInput>,
  creator?: string,
): Promise<RecordSchema> {
  const schema = completeSchema({ ...input, id: input.id ?? randomBytes(6).toString("hex") });
  const data = { id: schema.id, name: schema.name, creator, definition: JSON.stringify(schema) };
  if (
    schema.id !== digitalDocument.id &&
    (await atomically((tx) => tx.schema.createMany({ data, skipDuplicates: true }))).count
  )
    return schema;
  throw new SealstoneError(
    "ProofSchemaExisting",
    `The schema ${quote(schema.id)} exists, and a schema never changes. Choose another id.`,
  );
}

export async function getSchema(id: string): Promise<RecordSchema> {
  if (id === digitalDocument.id) return digitalDocument;
  const row = await db().schema.findUnique({ where: { id } });
  if (!row) throw new SealstoneError("NotFound", `There is no schema ${quote(id)} on this site.`);
  return JSON.parse(row.definition);
}

/** The account's newest schemas, and the built-in one. */
export async function listSchemas(creator: string): Promise<Page<RecordSchema>> {
  const rows = await db().schema.findMany({
    where: { creator },
    orderBy: { createdAt: "desc" },
    take: MAX_LISTED,
  });
  return {
    items: [...rows.map(({ definition }) => JSON.parse(definition)), digitalDocument],
    nextCursor: null,
  };
}
