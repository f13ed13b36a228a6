"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { Paged } from "@/components/ui/paged";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import type { RoleChange } from "@/lib/core/site/admin";
import { formatTime, shorten } from "@/lib/core/text/format";
import { AdminCalls } from "./calls";
import { GrantForm } from "./grant-form";
import { RoleMembers } from "./role-members";
import { ROLE_ORDER, ROLES } from "./role-words";
import { useMembers } from "./use-members";

export function Roles(): ReactNode {
  const calls = new AdminCalls(useSiteConfig().contracts);
  return (
    <Loaded query={useMembers()}>
      {(members) => (
        <>
          <Card title="Grant a role">
            <GrantForm members={members} calls={calls} />
          </Card>
          <Card title="Who has each role">
            <div className="space-y-7">
              {ROLE_ORDER.map((role) => (
                <RoleMembers
                  key={role}
                  role={role}
                  members={members.filter((member) => member.role === role)}
                  calls={calls}
                />
              ))}
            </div>
          </Card>
          <Card title="History">
            <Paged<RoleChange> path="/admin/roles/history" empty="No role has been granted.">
              {(changes) => <History changes={changes} />}
            </Paged>
          </Card>
        </>
      )}
    </Loaded>
  );
}

function History({ changes }: { changes: RoleChange[] }): ReactNode {
  return (
    <ol aria-label="History of roles" className="space-y-4 border-l-2 border-line pl-4">
      {changes.map(({ id, role, account, granted, by, at }) => (
        <li key={id}>
          {ROLES[role].name} role {granted ? "granted to" : "revoked from"}{" "}
          <span className="font-mono text-sm break-all">{account}</span>
          <p className="text-sm text-muted">
            {formatTime(at)}, by <span title={by}>{shorten(by)}</span>
          </p>
        </li>
      ))}
    </ol>
  );
}
