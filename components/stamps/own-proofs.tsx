import { type FormEvent, type ReactNode, useCallback, useState } from "react";
import { nameOf, whenOf } from "@/components/proof/proof-words";
import { VerdictBadge } from "@/components/proof/verdict-badge";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Checkbox, Input } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Paged } from "@/components/ui/paged";
import { Problem } from "@/components/ui/problem";
import { SearchInput } from "@/components/ui/search-input";
import { UserText } from "@/components/ui/user-text";
import { useChange } from "@/lib/browser/use-account-api";
import type { BatchProof } from "@/lib/core/proofs/proof";
import type { RevokedProof } from "@/lib/core/stamps/stamp";
import { plural } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";

interface OwnProofsProps<Item> {
  path: string;
  label: string;
  noun: string;
  empty: string;
  /** What a search can name. */
  searchBy: string;
  titleOf: (item: Item) => string;
}

/** The account's stamps or records, of which it revokes any number with no secret. */
export function OwnProofs<Item extends BatchProof>({
  path,
  label,
  noun,
  empty,
  searchBy,
  titleOf,
}: OwnProofsProps<Item>): ReactNode {
  const [ticked, setTicked] = useState<string[]>([]);
  const [q, setQuery] = useState("");
  const change = useChange<{ items: RevokedProof[] }>();
  const { ask, dialog } = useConfirm();

  // What a search hides must not be revoked unseen.
  const search = useCallback((query: string) => {
    setTicked([]);
    setQuery(query);
  }, []);

  async function onSubmit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const body = { proofIds: ticked, message: new FormData(event.currentTarget).get("message") };
    const question = {
      title: `Revoke ${plural(ticked.length, noun)}?`,
      body: "Anyone who checks will see that you no longer stand behind it. This cannot be undone.",
      action: "Revoke for good",
    };
    if (await ask(question))
      change.mutate({ path: "/account/revocations", body }, { onSuccess: () => setTicked([]) });
  }

  function list(items: Item[]): ReactNode {
    const open = items.filter(({ revocation }) => !revocation).map(({ id }) => id);
    return (
      <>
        {open.length > 1 && (
          <Checkbox
            label={`Select the ${plural(open.length, noun)} shown`}
            checked={open.every((id) => ticked.includes(id))}
            onChange={({ target }) => setTicked(target.checked ? open : [])}
          />
        )}
        <ul aria-label={label} className="divide-y divide-line">
          {items.map((item) => (
            <Row
              key={item.id}
              proof={item}
              title={titleOf(item)}
              ticked={ticked.includes(item.id)}
              onTick={(on) => setTicked(on ? [...ticked, item.id] : ticked.filter((id) => id !== item.id))}
            />
          ))}
        </ul>
      </>
    );
  }

  return (
    <div className="space-y-3">
      <SearchInput
        label={`Search my ${noun}s`}
        placeholder={`Search by ${searchBy}`}
        query={q}
        onSearch={search}
      />
      <Paged<Item> path={path} query={{ q }} empty={q ? `No ${noun} matches. Try other words.` : empty}>
        {list}
      </Paged>
      <div className="sticky bottom-0 space-y-3 border-t border-line bg-surface py-3 empty:hidden">
        {ticked.length > 0 ? (
          <form onSubmit={onSubmit} className="grid items-end gap-2 sm:grid-cols-[1fr_auto]">
            <Input name="message" label="Public reason (optional)" maxLength={1024} />
            <Button type="submit" variant="danger" busy={change.isPending}>
              Revoke {plural(ticked.length, noun)}
            </Button>
          </form>
        ) : (
          change.data && <Outcome noun={noun} items={change.data.items} />
        )}
        <Problem error={change.error} />
      </div>
      {dialog}
    </div>
  );
}

interface RowProps {
  proof: BatchProof;
  title: string;
  ticked: boolean;
  onTick: (ticked: boolean) => void;
}

const relayWords = {
  waiting: "Waits for its relay to the chain",
  impossible: "Revoked on this site alone",
  done: "",
};

function Row({ proof, title, ticked, onTick }: RowProps): ReactNode {
  const facts = [
    nameOf(proof),
    whenOf(proof),
    proof.disowned && "Disowned",
    proof.relay && relayWords[proof.relay],
  ];
  return (
    <li className="grid grid-cols-[auto_1fr_auto] items-start gap-x-3 gap-y-1 py-3">
      <input
        type="checkbox"
        aria-label={`Select ${nameOf(proof)}`}
        disabled={proof.revocation !== null && !ticked}
        checked={ticked}
        onChange={({ target }) => onTick(target.checked)}
        className="row-span-2 mt-0.5 size-5 cursor-pointer accent-accent disabled:invisible"
      />
      <AppLink href={proofPath(proof.id)} className="link line-clamp-2 min-w-0">
        <UserText>{title}</UserText>
      </AppLink>
      <VerdictBadge verdict={proof.verdict} />
      <p className="text-sm text-muted">{facts.filter(Boolean).join(" · ")}</p>
      {!proof.revocation && (
        <AppLink href={`${proofPath(proof.id)}/revoke`} className="link justify-self-end text-sm">
          Revoke
        </AppLink>
      )}
    </li>
  );
}

function Outcome({ noun, items }: { noun: string; items: RevokedProof[] }): ReactNode {
  const local = items.filter(({ relay }) => relay === "impossible").length;
  return (
    <Notice tone={local > 0 ? "warning" : "info"} title={`Revoked ${plural(items.length, noun)}`}>
      This site says so now.{" "}
      {local > 0
        ? `Revoked on this site alone: ${plural(local, noun)}, whose key was not kept. Only its secret takes that to the chain.`
        : "Bundles show it once it is relayed to the chain."}
    </Notice>
  );
}
