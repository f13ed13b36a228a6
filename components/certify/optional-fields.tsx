import type { ReactNode } from "react";
import { Input, Textarea } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { readHolder } from "@/lib/chain/holder";
import { linkOf } from "@/lib/core/tokens/uri";
import { textProblem } from "@/lib/core/values/limits";
import { type Draft, readUri } from "./draft";

export function OptionalFields({
  draft,
  onEdit,
}: {
  draft: Draft;
  onEdit: (change: Partial<Draft>) => void;
}): ReactNode {
  const { contracts } = useSiteConfig();
  const { problem, hashProblem } = readUri(draft);
  return (
    <div className="space-y-2">
      <Fold small label="Add a description or a recipient">
        <Textarea
          label="Description"
          hint="It becomes public, and can never be changed."
          error={textProblem("description", draft.description.trim())}
          rows={3}
          value={draft.description}
          onChange={({ target }) => onEdit({ description: target.value })}
        />
        <Input
          label="Recipient"
          hint="The address that will hold the proof, if not your own. You remain its issuer."
          error={readHolder(draft.recipient, contracts).problem}
          placeholder="0x…"
          spellCheck={false}
          autoComplete="off"
          value={draft.recipient}
          onChange={({ target }) => onEdit({ recipient: target.value })}
        />
      </Fold>
      <Fold small label="Attach a link or inline text">
        <Textarea
          label="Link or inline text"
          hint="An https, ar or ipfs link, or a short text such as an EDI invoice. It becomes public with its hash, and can never be changed."
          error={problem}
          rows={3}
          spellCheck={false}
          autoCapitalize="off"
          value={draft.uri}
          onChange={({ target }) => onEdit({ uri: target.value })}
        />
        {linkOf(draft.uri) && (
          <Input
            label="Hash of what it leads to"
            hint="Optional. With its SHA-256 hash, a reader can tell whether the linked file has changed."
            error={hashProblem}
            spellCheck={false}
            autoComplete="off"
            value={draft.uriHash}
            onChange={({ target }) => onEdit({ uriHash: target.value })}
          />
        )}
      </Fold>
    </div>
  );
}
