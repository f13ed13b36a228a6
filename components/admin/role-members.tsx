import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import type { Question } from "@/components/ui/confirm";
import { LongList } from "@/components/ui/long-list";
import { SealstoneError } from "@/lib/core/errors";
import type { Role, RoleMember } from "@/lib/core/site/admin";
import { formatDay, shorten } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import type { AdminCalls } from "./calls";
import { MULTISIG_WARNING, ROLES } from "./role-words";
import { useChange } from "./use-change";
import { readMembers } from "./use-members";

export function RoleMembers({
  role,
  members,
  calls,
}: {
  role: Role;
  members: RoleMember[];
  calls: AdminCalls;
}): ReactNode {
  const { address } = useAccount();
  const { busy, make, status } = useChange(`revoke.${role}`);
  const { name, power } = ROLES[role];

  async function questionFor(account: Hex): Promise<Question> {
    if (account === address && role === "admin") {
      // The list on the page may be old.
      assertSuccessor(
        (await readMembers()).filter((other) => other.role === role && other.account !== account),
      );
      const body = <p>You lose this dashboard at once, and only another admin can give it back.</p>;
      return { title: "Drop your own admin role?", body, action: "Drop my role" };
    }
    const body = (
      <p>
        {account === address ? (
          "Your own wallet"
        ) : (
          <span className="font-mono text-sm break-all">{account}</span>
        )}{" "}
        loses it at once.
        {members.length === 1 && " Nobody else has it."}
      </p>
    );
    return { title: `Revoke the ${name.toLowerCase()} role?`, body, action: "Revoke the role" };
  }

  const revoke = (account: Hex): Promise<void> =>
    make(async () => ({
      call: calls.revoke(role, account),
      done: `The role was revoked from ${shorten(account)}.`,
      question: await questionFor(account),
    }));

  return (
    <div className="space-y-3">
      <div>
        <h3 className="font-semibold">
          {name} <span className="font-normal text-muted">({members.length})</span>
        </h3>
        <p className="text-sm text-muted">
          {power}
          {members.length === 0 && " Nobody has this role."}
        </p>
      </div>
      {members.length > 0 && (
        <LongList label={`${name}s`} items={members}>
          {({ account, grantedAt, hasSigned }) => (
            <li key={account} className="flex items-center justify-between gap-3 py-2">
              <div className="min-w-0">
                <AppLink href={`/issuer/${account}`} className="link font-mono text-sm break-all">
                  {account}
                </AppLink>
                <p className="text-sm text-muted">
                  {account === address ? "You, since" : "Since"} {formatDay(grantedAt)}
                  {hasSigned === false && ". Has not shown yet that it can sign."}
                </p>
              </div>
              <Button
                variant="quiet"
                size="small"
                className="shrink-0"
                disabled={busy}
                aria-label={`Revoke from ${account}`}
                onClick={() => revoke(account)}
              >
                Revoke
              </Button>
            </li>
          )}
        </LongList>
      )}
      {status}
    </div>
  );
}

/** The contracts only count admins, and would let the site pass to an address that nobody controls. */
function assertSuccessor(others: RoleMember[]): void {
  if (others.some(({ hasSigned }) => hasSigned)) return;
  const step =
    others.length === 0
      ? "You are the last admin. Grant the role to another wallet, and have it sign in here first."
      : "No other admin has shown that it can sign. Have one sign in here and stay signed in, and then try again.";
  throw new SealstoneError("Conflict", `${step} ${MULTISIG_WARNING}`);
}
