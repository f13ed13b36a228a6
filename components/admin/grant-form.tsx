import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Textarea } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import type { Role, RoleMember } from "@/lib/core/site/admin";
import { plural } from "@/lib/core/text/format";
import { readAddressList } from "@/lib/core/values/address-list";
import type { AdminCalls } from "./calls";
import { MULTISIG_WARNING, ROLE_ORDER, ROLES } from "./role-words";
import { useChange } from "./use-change";

/** A grant costs about 26,000 gas, so this many take half of what a transaction may use. */
const MAX_GRANTS = 300;

export function GrantForm({ members, calls }: { members: RoleMember[]; calls: AdminCalls }): ReactNode {
  const [role, setRole] = useState<Role>("issuer");
  const [text, setText] = useState("");
  const { addresses, problems } = readAddressList(text);
  const present = new Set(members.filter((member) => member.role === role).map(({ account }) => account));
  const fresh = addresses.filter((address) => !present.has(address));
  const accounts = fresh.slice(0, MAX_GRANTS);
  const { busy, make, status } = useChange("grant", () => setText(fresh.slice(MAX_GRANTS).join("\n")));
  const count = plural(accounts.length, "wallet");

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    const body = (
      <>
        <p>An admin can withdraw all fees and remove every other admin, you included.</p>
        <p>{MULTISIG_WARNING}</p>
      </>
    );
    void make(() => ({
      call: calls.grant(role, accounts),
      done: `The ${ROLES[role].name.toLowerCase()} role was granted to ${count}.`,
      question:
        role === "admin" ? { title: `Give ${count} the admin role?`, body, action: "Make admin" } : undefined,
    }));
  }

  const hints = [
    "One or many, with any separator.",
    addresses.length > fresh.length &&
      `Skipping ${plural(addresses.length - fresh.length, "wallet")} with this role already.`,
    fresh.length > MAX_GRANTS && `A transaction takes ${MAX_GRANTS}, and the rest stay here for the next.`,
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
      <Button type="submit" busy={busy} disabled={accounts.length === 0 || problems.length > 0}>
        {accounts.length > 0 ? `Grant to ${count}` : "Grant"}
      </Button>
      {status}
    </form>
  );
}
