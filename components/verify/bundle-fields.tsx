import type { ReactNode } from "react";
import { DropZone } from "@/components/ui/drop-zone";
import { SettledInputs } from "./settled-input";
import { NO_TIME_INPUT, type TimeInput } from "./time-input";

/** What someone gives besides the file and its evidence, to verify it against the chain alone. */
export interface BundleInput extends TimeInput {
  rpcUrl: string;
  trust: string;
  issuer: string;
}

export const NO_BUNDLE: BundleInput = { rpcUrl: "", trust: "", issuer: "", ...NO_TIME_INPUT };

const FIELDS = [
  ["rpcUrl", "RPC URL", "Any node of the proof’s chain. Well-known chains need none."],
  [
    "trust",
    "Trusted contract",
    "A contract that you know to be the service’s. Any other proves only the time.",
  ],
] as const;

interface BundleFieldsProps {
  evidence?: File;
  onEvidence: (evidence: File) => void;
  input: BundleInput;
  onChange: (input: BundleInput) => void;
}

export function BundleFields({ evidence, onEvidence, input, onChange }: BundleFieldsProps): ReactNode {
  return (
    <div className="space-y-4">
      <DropZone
        compact
        title="Drop its bundle, PDF certificate or timestamp"
        hint={
          evidence
            ? `Using “${evidence.name}”.`
            : "A bundle is checked straight against the chain. Anyone’s .ots, .tsr, .tst, .ers or .asics works too."
        }
        onFiles={([file]) => onEvidence(file)}
      />
      <SettledInputs
        fields={FIELDS}
        values={input}
        onSettled={(change) => onChange({ ...input, ...change })}
      />
    </div>
  );
}
