import type { ReactNode } from "react";
import { StampsCard } from "@/components/account/stamps-card";
import { RecordList } from "@/components/records/record-list";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Problem } from "@/components/ui/problem";
import { useSession } from "@/lib/browser/wallet/use-session";

/** Tokens are public. An account's stamps and records are listed only to itself. */
export function AccountProofs(): ReactNode {
  const { address, loading, busy, error, signIn } = useSession();
  if (loading) return null;
  if (!address) {
    return (
      <Card title="This account’s stamps and records">
        <div className="space-y-4">
          <p className="text-muted">Only you can list them. Signing in is free, and sends no transaction.</p>
          <Button variant="secondary" busy={busy} onClick={signIn}>
            Sign in
          </Button>
          <Problem error={error} />
        </div>
      </Card>
    );
  }
  return (
    <>
      <StampsCard />
      <Card title="My records">
        <RecordList />
      </Card>
    </>
  );
}
