import { type FormEvent, type ReactNode, useRef, useState } from "react";
import type { PublicClient } from "viem";
import { useAccount, usePublicClient } from "wagmi";
import { Button } from "@/components/ui/button";
import { Textarea } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { type ContractRequest, fitTransaction } from "@/lib/chain/gas";
import type { Role, RoleMember } from "@/lib/core/site/admin";
import { plural } from "@/lib/core/text/format";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import { readAddressList } from "@/lib/core/values/address-list";
import type { Hex } from "@/lib/core/values/hash";
import type { AdminCalls } from "./calls";
import { MULTISIG_WARNING, ROLE_ORDER, ROLES } from "./role-words";
import { useChange } from "./use-change";

/** The node is asked about no more than this for one transaction. */
const MAX_GRANTS = 500;

export function GrantForm({ members, calls }: { members: RoleMember[]; calls: AdminCalls }): ReactNode {
  const [role, setRole] = useState<Role>("issuer");
  const [text, setText] = useState("");
  const { addresses, problems } = readAddressList(text);
  const present = new Set(members.filter((member) => member.role === role).map(({ account }) => account));
  const fresh = addresses.filter((address) => !present.has(address));
  const client = usePublicClient() as PublicClient;
  const { address: admin = ZERO_ADDRESS } = useAccount();
  const left = useRef<Hex[]>([]);
  const { busy, make, status } = useChange("grant", () => setText(left.current.join("\n")));

  async function takeFitting(): Promise<Hex[]> {
    const most = Math.min(fresh.length, MAX_GRANTS);
    const grant = (count: number): ContractRequest => calls.grant(role, fresh.slice(0, count)).request;
    // What keeps the node from estimating stops the simulation too, which says why.
    const { count } = await fitTransaction(client, admin, most, grant).catch(() => ({ count: most }));
    left.current = fresh.slice(count);
    return fresh.slice(0, count);
  }

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    const body = (
      <>
        <p>An admin can withdraw all fees and remove every other admin, you included.</p>
        <p>{MULTISIG_WARNING}</p>
      </>
    );
    void make(async () => {
      const accounts = await takeFitting();
      const count = plural(accounts.length, "wallet");
      const rest =
        left.current.length > 0 ? " The rest did not fit the transaction, and are still in the list." : "";
      return {
        call: calls.grant(role, accounts),
        done: `The ${ROLES[role].name.toLowerCase()} role was granted to ${count}.${rest}`,
        question:
          role === "admin"
            ? { title: `Give ${count} the admin role?`, body, action: "Make admin" }
            : undefined,
      };
    });
  }

  const hints = [
    "One or many, with any separator.",
    addresses.length > fresh.length &&
      `Skipping ${plural(addresses.length - fresh.length, "wallet")} with this role already.`,
  ];
  return (
    <form onSubmit={onSubmit} className="space-y-4">
      <fieldset disabled={busy}>
        <legend className="mb-1.5 text-sm font-medium">Role</legend>
        <div className="flex flex-wrap gap-2">
          {ROLE_ORDER.map((choice) => (
            <label
              key={choice}
              className="flex min-h-10 cursor-pointer items-center gap-2 rounded-md border border-line px-3 text-sm has-checked:border-accent has-checked:bg-accent-soft"
            >
              <input
                type="radio"
                name="role"
                className="accent-accent"
                checked={choice === role}
                onChange={() => setRole(choice)}
              />
              {ROLES[choice].name}
            </label>
          ))}
        </div>
        <p className="mt-1.5 text-sm text-muted">{ROLES[role].power}</p>
      </fieldset>
      <Textarea
        label="Addresses"
        rows={4}
        spellCheck={false}
        disabled={busy}
        placeholder="0x…"
        value={text}
        onChange={({ target }) => setText(target.value)}
        hint={hints.filter(Boolean).join(" ")}
      />
      {problems.length > 0 && (
        <Notice tone="danger" title={`Mend or remove ${plural(problems.length, "line")}`}>
          <ul className="max-h-60 space-y-1 overflow-y-auto wrap-anywhere">
            {problems.map((problem) => (
              <li key={problem}>{problem}</li>
            ))}
          </ul>
        </Notice>
      )}
      <Button type="submit" busy={busy} disabled={fresh.length === 0 || problems.length > 0}>
        {fresh.length > 0 ? `Grant to ${plural(fresh.length, "wallet")}` : "Grant"}
      </Button>
      {status}
    </form>
  );
}
