import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/field";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { readHolder } from "@/lib/chain/holder";
import { shorten } from "@/lib/core/text/format";
import { readRecipient } from "@/lib/core/tokens/recipients";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import { textProblem } from "@/lib/core/values/limits";
import { Action, Actions } from "./action";
import { AddressInput } from "./address-input";
import type { ActionProps } from "./use-managing";

export function HolderActions({ holder, ...props }: ActionProps & { holder: Hex }): ReactNode {
  return (
    <Actions title="As its holder">
      <EditTitle {...props} />
      <SetDelegate {...props} />
      <Transfer {...props} holder={holder} />
      <Delete {...props} />
    </Actions>
  );
}

function EditTitle({ proof, managing: { act, calls } }: ActionProps): ReactNode {
  const [input, setInput] = useState(proof.title);
  const title = input.trim();
  const problem = textProblem("title", title);
  const save = (): Promise<void> => act(calls.editTitle(title), "The title is saved.");
  return (
    <Action
      title="Edit the title"
      summary="The original stays visible beside it."
      button="Save the title"
      onSubmit={problem || title === proof.title ? undefined : save}
    >
      <Input
        label="Title"
        hint="It becomes public, and stays in the proof’s history."
        error={problem}
        value={input}
        onChange={({ target }) => setInput(target.value)}
      />
    </Action>
  );
}

function SetDelegate({ proof, managing: { act, calls } }: ActionProps): ReactNode {
  const site = useSiteConfig();
  const [input, setInput] = useState("");
  const { address, problem } = readRecipient(input);
  const { delegate } = proof.publication;
  const current = delegate === site.delegate ? "this site" : delegate && shorten(delegate);
  function set(to: Hex): void {
    if (to === ZERO_ADDRESS) setInput("");
    void act(calls.setDelegate(to), `The delegate is ${to === ZERO_ADDRESS ? "cleared" : "set"}.`);
  }
  return (
    <Action
      title="Choose the delegate"
      summary={`Who may give the file’s Arweave id for you. Now: ${delegate ? current : "nobody"}.`}
      button="Set the delegate"
      onSubmit={address && (() => set(address))}
      beside={
        delegate && (
          <Button variant="secondary" onClick={() => set(ZERO_ADDRESS)}>
            Clear the delegate
          </Button>
        )
      }
    >
      <AddressInput
        label="Delegate"
        hint={
          site.delegate && (
            <>
              To upload the file here,{" "}
              <button type="button" className="link" onClick={() => setInput(site.delegate ?? "")}>
                use this site’s address
              </button>
              .
            </>
          )
        }
        error={problem}
        value={input}
        onChange={({ target }) => setInput(target.value)}
      />
    </Action>
  );
}

function Transfer({ proof, holder, managing: { act, calls } }: ActionProps & { holder: Hex }): ReactNode {
  const { contracts } = useSiteConfig();
  const [input, setInput] = useState("");
  const { address, problem = address === holder ? "That address already holds this proof." : undefined } =
    readHolder(input, contracts);
  const transfer = (to: Hex): Promise<void> =>
    act(calls.transfer(holder, to), `The proof is transferred to ${shorten(to)}.`, {
      title: `Transfer proof ${proof.id}?`,
      body: (
        <>
          <p className="rounded-md bg-sunken p-3 font-mono text-sm break-all">{to}</p>
          <p>Check this address. Only its owner can give the proof back. The delegate is cleared.</p>
        </>
      ),
      action: "Transfer it",
    });
  return (
    <Action
      title="Transfer"
      summary="Give it to another address. Its issuer and time stay the same."
      button="Transfer the proof"
      onSubmit={address && !problem ? () => transfer(address) : undefined}
    >
      <AddressInput
        label="New holder"
        error={problem}
        value={input}
        onChange={({ target }) => setInput(target.value)}
      />
    </Action>
  );
}

function Delete({ proof, managing: { act, calls } }: ActionProps): ReactNode {
  const remove = (): Promise<void> =>
    act(calls.delete(), "The proof is deleted.", {
      title: `Delete proof ${proof.id}?`,
      body: "This cannot be undone. The file’s proof will no longer verify, and no fee is refunded.",
      action: "Delete it for good",
    });
  return (
    <Action title="Delete" summary="Destroy the token, for good." button="Delete the proof" onSubmit={remove}>
      <p className="text-sm">
        Deleting erases nothing. The hash, the title, the history and any published file stay public.
      </p>
    </Action>
  );
}
