import type { DecidedIntent, OutcomeReport } from "@/lib/core/agents/intent";
import { SealstoneError } from "@/lib/core/errors";
import { groupBy } from "@/lib/core/values/parts";
import type { Account } from "../accounts/auth";
import { withLog } from "../audit/log";
import { db } from "../platform/db/client";
import { Prisma } from "../platform/db/generated/client";
import { ownedBy } from "./follow-ups";
import { presentIntent, type StoredIntent } from "./intent-store";
import { changeUsage, readStanding } from "./standing";

/** Logs them in one commit. For each it gives the intent, or why its report was refused. */
export function reportOutcomes(
  caller: Account,
  reports: OutcomeReport[],
): Promise<(DecidedIntent | SealstoneError)[]> {
  return withLog(caller.address, async (log) => {
    const rows = await db().intent.findMany({ where: { id: { in: reports.map(({ id }) => id) } } });
    const own = rows.map(({ document }): StoredIntent => JSON.parse(document)).filter(ownedBy(caller));
    const intents = new Map(own.map((intent) => [intent.id, intent]));
    const logged: StoredIntent[] = [];
    const answers = reports.map(({ id, outcome, note, resultHash }) => {
      const intent = intents.get(id);
      if (!intent) return new SealstoneError("NotFound", "There is no such intent.");
      if (intent.outcome === outcome) return presentIntent(intent);
      if (intent.outcome)
        return new SealstoneError(
          "Conflict",
          `This intent's outcome is already logged as ${intent.outcome}.`,
        );
      if (intent.decision !== "ALLOW")
        return new SealstoneError("Conflict", "This intent was not allowed, so it has no outcome.");
      log.add("outcome", { intentId: id, outcome, note, resultHash });
      logged.push(Object.assign(intent, { outcome }));
      return presentIntent(intent);
    });

    const documents = Object.fromEntries(logged.map((intent) => [intent.id, JSON.stringify(intent)]));
    log.write(Prisma.sql`
      UPDATE "Intent" SET document = value FROM json_each_text(${JSON.stringify(documents)}::json) WHERE id = key`);
    // What the grant would have refused earns no trust.
    const counted = logged.filter(({ outcome, wouldHave }) => outcome === "failure" || !wouldHave);
    for (const [keyId, ofKey] of groupBy(counted, ({ keyId }) => keyId))
      changeUsage(log, await readStanding(keyId, log.now), {
        outcomes: ofKey.flatMap(({ outcome }) => outcome ?? []),
      });
    return answers;
  });
}
