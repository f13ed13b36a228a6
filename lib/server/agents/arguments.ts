import { argumentsHash, MAX_ARGUMENT_BYTES, toolFacts } from "@/lib/core/agents/tool-call";
import { SealstoneError } from "@/lib/core/errors";
import { parseStrictJson } from "@/lib/core/text/strict-json";
import type { Account } from "../accounts/auth";
import { db } from "../platform/db/client";
import type { Spend } from "../platform/http/route";
import { ownedBy } from "./follow-ups";
import { readIntent } from "./intent-store";

const STORED = { name: "bytes of arguments for reviewers", limit: 256 * MAX_ARGUMENT_BYTES, seconds: 86_400 };

/** The site hears a call's arguments only if someone must review them. The log keeps just their hash. */
export async function showArguments(caller: Account, id: string, json: string, spend: Spend): Promise<void> {
  const bytes = Buffer.byteLength(json);
  if (bytes > MAX_ARGUMENT_BYTES)
    throw new SealstoneError("TooLarge", "Reviewers can be shown at most 1 MiB of arguments.");
  const { intent, approval } = await readIntent(id, ownedBy(caller));
  if (!approval) throw new SealstoneError("Conflict", "This intent has no reviewers.");
  if (argumentsHash(parseStrictJson(json, "`arguments`")) !== toolFacts(intent).argumentsHash)
    throw new SealstoneError("HashMismatch", "These are not the arguments that the intent binds.");
  await spend(STORED, bytes);
  await db().approval.update({ where: { id }, data: { arguments: json }, select: { id: true } });
}

export async function* argumentsShownBy(account: string): AsyncGenerator<object> {
  const where = { intent: { account }, arguments: { not: null } };
  for (const { id } of await db().approval.findMany({ where, select: { id: true } }))
    yield await db().approval.findUniqueOrThrow({ where: { id }, select: { id: true, arguments: true } });
}
