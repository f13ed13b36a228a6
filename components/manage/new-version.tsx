import { type ReactNode, useState } from "react";
import { Cost } from "@/components/certify/cost";
import { DropZone } from "@/components/ui/drop-zone";
import { Input, Textarea } from "@/components/ui/field";
import { HashingStatus } from "@/components/ui/hashing-status";
import { Notice } from "@/components/ui/notice";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { useHashing } from "@/lib/browser/hashing/use-hashing";
import { mintCall } from "@/lib/browser/transactions/calls";
import { useHolderProblem } from "@/lib/browser/wallet/use-holder-problem";
import { useTerms } from "@/lib/browser/wallet/use-terms";
import { readHolder } from "@/lib/chain/holder";
import { type MintPlan, planMint } from "@/lib/chain/mint";
import { textProblem, titleFromName } from "@/lib/core/values/limits";
import { Action } from "./action";
import { AddressInput } from "./address-input";
import type { ActionProps } from "./use-managing";

export function NewVersion({ proof, managing: { act } }: ActionProps): ReactNode {
  const terms = useTerms();
  const hashing = useHashing();
  const [chosen, setChosen] = useState<HashedFile>();
  const [title, setTitle] = useState("");
  const [description, setDescription] = useState("");
  const [holder, setHolder] = useState<string>(proof.owner ?? proof.issuer);

  async function choose(files: File[]): Promise<void> {
    setChosen(undefined);
    const [hashed] = await hashing.hash(files);
    if (!hashed) return;
    setChosen(hashed);
    setTitle(titleFromName(hashed.file.name.normalize()));
  }

  const isSame = chosen?.hash === proof.hash;
  const texts = { title: title.trim(), description: description.trim() };
  const titleProblem = textProblem("title", texts.title);
  const descriptionProblem = textProblem("description", texts.description);
  const { address: to = proof.issuer, problem: holderProblem } = readHolder(holder, terms.contracts);
  const isValid = chosen && !isSame && !titleProblem && !descriptionProblem && !holderProblem;
  const plan = isValid
    ? planMint([{ ...texts, hash: chosen.hash, publish: false, previousId: proof.id }], to, terms)
    : undefined;
  const cannotReceive = useHolderProblem(plan);

  const supersede = ({ items, requestFor }: MintPlan): Promise<void> =>
    act(mintCall({ items, request: requestFor(items) }, terms), "The new version is certified.", {
      title: `Supersede proof ${proof.id}?`,
      body: "This cannot be undone. Everyone who checks the old file will see that you replaced it, with a link to the new version.",
      action: "Supersede it for good",
    });

  return (
    <Action
      title="Certify a new version"
      summary="A new proof that supersedes this one."
      button="Certify the new version"
      onSubmit={plan && !cannotReceive ? () => supersede(plan) : undefined}
    >
      <DropZone
        compact
        title="Drop the new version"
        hint="It stays on this device. Its holder can publish it afterwards."
        onFiles={choose}
      />
      <HashingStatus hashing={hashing} />
      {isSame && (
        <Notice tone="warning">This is the very file that was certified. Choose the changed one.</Notice>
      )}
      {chosen && !isSame && (
        <>
          <Input
            label="Title of the new version"
            hint={`For “${chosen.file.name}”. It becomes public.`}
            error={titleProblem}
            value={title}
            onChange={({ target }) => setTitle(target.value)}
          />
          <Textarea
            label="Description"
            hint="Optional: what changed. It becomes public, and can never be changed."
            error={descriptionProblem}
            rows={2}
            value={description}
            onChange={({ target }) => setDescription(target.value)}
          />
          <AddressInput
            label="Holder of the new version"
            hint="Leave it empty to be the holder yourself."
            error={holderProblem ?? cannotReceive}
            value={holder}
            onChange={({ target }) => setHolder(target.value)}
          />
        </>
      )}
      {plan && <Cost plan={plan} terms={terms} />}
    </Action>
  );
}
