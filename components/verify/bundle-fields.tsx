import type { ReactNode } from "react";
import { DropZone } from "@/components/ui/drop-zone";
import { Input } from "@/components/ui/field";

/** What someone gives besides the file, to verify it against the chain alone. */
export interface BundleInput {
  file?: File;
  rpcUrl: string;
  trust: string;
  issuer: string;
}

export const NO_BUNDLE: BundleInput = { rpcUrl: "", trust: "", issuer: "" };

const FIELDS = [
  ["rpcUrl", "RPC URL", "Any node of the proof’s chain. Well-known chains need none."],
  [
    "trust",
    "Trusted contract",
    "A contract that you know to be the service’s. Any other proves only the time.",
  ],
  ["issuer", "Expected issuer", "Accept only a proof by this address."],
] as const;

export function BundleFields({
  input,
  onChange,
}: {
  input: BundleInput;
  onChange: (input: BundleInput) => void;
}): ReactNode {
  return (
    <div className="space-y-4">
      <DropZone
        compact
        title="Drop its bundle or PDF certificate"
        hint={input.file ? `Using “${input.file.name}”.` : "It is checked straight against the chain."}
        onFiles={([file]) => onChange({ ...input, file })}
      />
      {FIELDS.map(([name, label, hint]) => {
        // A half-typed address must not be asked, so a field counts once it is left.
        const commit = ({ value }: HTMLInputElement): void =>
          void (value !== input[name] && onChange({ ...input, [name]: value }));
        return (
          <Input
            key={name}
            label={`${label} (optional)`}
            hint={hint}
            spellCheck={false}
            autoComplete="off"
            defaultValue={input[name]}
            onBlur={({ currentTarget }) => commit(currentTarget)}
            onKeyDown={({ key, currentTarget }) => key === "Enter" && commit(currentTarget)}
          />
        );
      })}
    </div>
  );
}
