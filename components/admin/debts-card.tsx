import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useConfirm } from "@/components/ui/confirm";
import { Copyable } from "@/components/ui/details";
import { LongList } from "@/components/ui/long-list";
import { Problem } from "@/components/ui/problem";
import { callSite } from "@/lib/browser/api";
import type { Debt, Overview } from "@/lib/core/site/admin";
import { formatDay, formatWei } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";

export function DebtsCard({
  debts: { total, totalWei, items },
  currency,
}: Pick<Overview, "debts"> & { currency: string }): ReactNode {
  const queries = useQueryClient();
  const { ask, dialog } = useConfirm();
  const repaid = useMutation({
    mutationFn: (id: string) => callSite(`/admin/debts/${id}/repaid`, { method: "POST" }),
    onSettled: () => queries.invalidateQueries(),
  });
  async function markRepaid({ id, wei }: Debt): Promise<void> {
    const title = `Have you sent the ${formatWei(wei, currency)}?`;
    if (
      await ask({ title, body: "This sends nothing. It takes the fee off the list.", action: "It is repaid" })
    )
      repaid.mutate(id);
  }
  if (total === 0) return null;
  return (
    <Card title="Fees owed back" aside={<Badge tone="warning">{formatWei(totalWei, currency)}</Badge>}>
      <p className="mb-4 text-sm text-muted">
        These windows were lost through the service’s fault, and only a new fee reopens one. Mend the cause,
        then{" "}
        <AppLink href="/admin/settings" className="link">
          withdraw each fee
        </AppLink>{" "}
        to whoever paid it. A file that was uploaded here is kept.
      </p>
      <LongList label="Fees owed back" items={items}>
        {(debt) => (
          <li key={debt.id} className="space-y-2 py-3">
            <p className="font-medium">
              {formatWei(debt.wei, currency)} for{" "}
              <AppLink href={proofPath(debt.proofId)} className="link">
                proof {debt.proofId}
              </AppLink>
              , paid on {formatDay(debt.paidAt)} by
            </p>
            <Copyable value={debt.payer} label="payer’s address" />
            {debt.holder && debt.holder !== debt.payer && (
              <p className="text-sm wrap-anywhere">Only its holder, {debt.holder}, can pay again.</p>
            )}
            <p className="text-sm wrap-anywhere text-muted">{debt.cause}</p>
            <Button
              variant="secondary"
              size="small"
              busy={repaid.isPending && repaid.variables === debt.id}
              onClick={() => markRepaid(debt)}
            >
              Mark as repaid
            </Button>
          </li>
        )}
      </LongList>
      {total > items.length && (
        <p className="mt-2 text-sm text-muted">
          These are the oldest {items.length} of {total}.
        </p>
      )}
      <Problem error={repaid.error} />
      {dialog}
    </Card>
  );
}
