import { roleIds } from "@/lib/chain/roles";
import { isoTime } from "@/lib/core/format";
import type { Hex } from "@/lib/core/hash";
import type { Confirmations } from "@/lib/core/proof";
import { db } from "../db/client";
import type { EventNamed } from "../indexer/events";

/**
 * Reads the confirmations of these tokens at once. One counts only while its address is a confirmer:
 * without the role it cannot be withdrawn, so a stolen key would otherwise vouch for good.
 */
export async function loadConfirmations(ids: bigint[]): Promise<(id: bigint) => Confirmations> {
  const [rows, quorum] = await Promise.all([
    db().confirmation.findMany({
      where: { tokenId: { in: ids } },
      orderBy: [{ confirmedAt: "asc" }, { confirmer: "asc" }],
    }),
    currentQuorum(),
  ]);
  const confirmers = await stillConfirmers([...new Set(rows.map((row) => row.confirmer))]);
  const byToken = new Map(ids.map((id): [bigint, Confirmations["by"]] => [id, []]));
  for (const { tokenId, confirmer, confirmedAt } of rows) {
    byToken
      .get(tokenId)
      ?.push({ address: confirmer as Hex, at: isoTime(confirmedAt), counts: confirmers.has(confirmer) });
  }
  return (id) => {
    const by = byToken.get(id) ?? [];
    const count = by.filter(({ counts }) => counts).length;
    return { by, count, quorum, reached: count >= quorum };
  };
}

async function stillConfirmers(accounts: string[]): Promise<Set<string>> {
  if (accounts.length === 0) return new Set();
  const members = await db().roleMember.findMany({
    where: { role: roleIds.confirmer, account: { in: accounts } },
  });
  return new Set(members.map((member) => member.account));
}

async function currentQuorum(): Promise<number> {
  const latest = (await db().chainEvent.findFirst({
    where: { name: "ConfirmationQuorumChanged" },
    orderBy: [{ blockNumber: "desc" }, { logIndex: "desc" }],
  })) as EventNamed<"ConfirmationQuorumChanged"> | null;
  return latest?.args.quorum ?? 1;
}
