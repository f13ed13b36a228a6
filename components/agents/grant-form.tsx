import { type ChangeEvent, type FormEvent, type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Input, Options, Select, Textarea } from "@/components/ui/field";
import { Problem } from "@/components/ui/problem";
import { Rows } from "@/components/ui/rows";
import { callSite } from "@/lib/browser/api";
import { useWork } from "@/lib/browser/use-account-api";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { useSigner } from "@/lib/browser/wallet/use-signer";
import type { ApiKey } from "@/lib/core/accounts/api-key";
import { type Agent, grantTypedData, MAX_RULES } from "@/lib/core/agents/grant";
import { ruleSets } from "@/lib/core/agents/rule-sets";
import { SUGGESTED_DAYS, suggestedRules, type Suggestion, toolHashesOf } from "@/lib/core/agents/suggestion";
import { TIERS } from "@/lib/core/agents/trust";
import { draftOf, type GrantDraft, grantOf } from "./grant-draft";

const BELOW_TIER = {
  ...Object.fromEntries(TIERS.slice(1).map((name, at) => [at + 1, `Below “${name}”`])),
  8: "Whatever its trust",
};

/** The props that tie a control to one text of a row. */
function bind<Row>(row: Row, change: (part: Partial<Row>) => void) {
  return (name: keyof Row) => ({
    value: row[name] as string,
    onChange: ({ target }: ChangeEvent<{ value: string }>) =>
      change({ [name]: target.value } as Partial<Row>),
  });
}

export function GrantForm({
  keys,
  agents,
  suggestion,
  onSigned,
}: {
  keys: ApiKey[];
  agents: Agent[];
  suggestion?: Suggestion;
  onSigned: () => void;
}): ReactNode {
  const { address = "" } = useAccount();
  const [{ chainId }, signer] = [useSiteConfig(), useSigner()];
  const starts = new Map([
    ...(suggestion
      ? [["The link’s draft", draftOf(suggestedRules(suggestion, [address]), SUGGESTED_DAYS)] as const]
      : []),
    ...Object.entries(ruleSets).map(([name, rules]) => [name, draftOf(rules([address]))] as const),
    ...agents.map(({ name, grant }) => [`The grant of “${name}”`, draftOf(grant)] as const),
  ]);
  const [draft, setDraft] = useState([...starts.values()][0] as GrantDraft);
  const change = (part: Partial<GrantDraft>): void => setDraft({ ...draft, ...part });
  const limit = bind(draft.limits, (part) => change({ limits: { ...draft.limits, ...part } }));
  const sign = useWork(async (keyId: string) => {
    const grant = grantOf(keyId, draft);
    const signature = await signer.signTypedData(grantTypedData(chainId, grant));
    const tools = suggestion && toolHashesOf(suggestion);
    await callSite(`/account/keys/${keyId}/grant`, { method: "PUT", body: { grant, signature, tools } });
    onSigned();
  });

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    sign.mutate(`${new FormData(event.currentTarget).get("key")}`);
  }

  return (
    <form onSubmit={onSubmit} className="space-y-4">
      <div className="grid gap-4 sm:grid-cols-2">
        <Select name="key" label="For the key" required hint="It replaces any grant that the key has.">
          {/* A link must not replace the grant of whichever key comes first. */}
          {suggestion && <option value="">Choose a key</option>}
          <Options words={Object.fromEntries(keys.map(({ id, name, hint }) => [id, `${name} …${hint}`]))} />
        </Select>
        <Select label="Start from" onChange={({ target }) => setDraft(starts.get(target.value) ?? draft)}>
          <Options words={Object.fromEntries([...starts.keys()].map((name) => [name, name]))} />
        </Select>
      </div>
      <p className="text-sm text-muted">
        In an action or a target, * stands for anything. Amounts are whole numbers, such as cents. An empty
        limit is no limit.
      </p>
      <Rows
        noun="allowed action"
        rows={draft.allow}
        blank={{ action: "", target: "*", ceiling: "" }}
        atLeast={1}
        atMost={MAX_RULES}
        onChange={(allow) => change({ allow })}
      >
        {(row, changeRow) => {
          const field = bind(row, changeRow);
          return (
            <>
              <Input label="Action" required {...field("action")} />
              <Input label="Target" {...field("target")} />
              <Input label="Ceiling for one action" inputMode="numeric" {...field("ceiling")} />
            </>
          );
        }}
      </Rows>
      <Rows
        noun="approval rule"
        rows={draft.approvals}
        blank={{ action: "*", fromAmount: "0", belowTier: "8", reviewers: "", threshold: "1" }}
        atMost={MAX_RULES}
        onChange={(approvals) => change({ approvals })}
      >
        {(row, changeRow) => {
          const field = bind(row, changeRow);
          return (
            <>
              <Input label="For the action" {...field("action")} />
              <Input label="From the amount" inputMode="numeric" {...field("fromAmount")} />
              <Select label="For a key that is" {...field("belowTier")}>
                <Options words={BELOW_TIER} />
              </Select>
              <Input label="Approvals needed" type="number" min={1} {...field("threshold")} />
              <div className="sm:col-span-2">
                <Textarea label="Reviewers’ addresses" required spellCheck={false} {...field("reviewers")} />
              </div>
            </>
          );
        }}
      </Rows>
      <div className="grid gap-4 sm:grid-cols-2">
        <Input label="Daily budget" inputMode="numeric" {...limit("dailyBudget")} />
        <Input label="Calls per minute" type="number" min={1} {...limit("callsPerMinute")} />
        <Input label="Calls per run" type="number" min={1} {...limit("callsPerRun")} />
        <Input label="Minutes to approve" type="number" min={1} {...limit("approvalMinutes")} />
        <Input label="Days until it expires" type="number" required min={1} max={3650} {...limit("days")} />
        <Select label="Mode" {...limit("mode")}>
          <Options words={{ enforce: "Enforce", observe: "Observe: allow, and log what it would do" }} />
        </Select>
      </div>
      <Input
        label="The agent’s own wallet (optional)"
        hint="It can never be a reviewer."
        spellCheck={false}
        {...limit("agent")}
      />
      <Button type="submit" busy={sign.isPending}>
        Sign the grant
      </Button>
      <Problem error={sign.error} />
    </form>
  );
}
