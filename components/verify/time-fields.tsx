import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { DropZone } from "@/components/ui/drop-zone";
import { Checkbox } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { SettledInputs } from "./settled-input";
import type { TimeInput } from "./time-input";

const FIELDS = [
  [
    "blockHash",
    "Block hash",
    "Of a bundle’s block, from a source that you trust. It proves the time with no node.",
  ],
  ["bitcoinHeaders", "Bitcoin header", "The 160 hexadecimal digits of the block that a proof names."],
  [
    "bitcoinUrl",
    "Bitcoin node or explorer",
    "The address of your own node, or of an Esplora API. It is asked for the header.",
  ],
  [
    "calendars",
    "Calendar",
    "The address of another calendar that a pending proof names, if you agree that it is asked.",
  ],
] as const;

interface TimeFieldsProps {
  input: TimeInput;
  onChange: (change: Partial<TimeInput>) => void;
}

export function TimeFields({ input, onChange }: TimeFieldsProps): ReactNode {
  const { authorities } = input;
  const names = authorities.map(({ name }) => `“${name}”`).join(", ");
  return (
    <Fold small label="Choose who vouches for the time">
      <Checkbox
        label="Offline"
        hint="Asks nobody. A bundle then proves only its time, since revocation is read from the chain."
        checked={input.offline}
        onChange={({ target }) => onChange({ offline: target.checked })}
      />
      <DropZone
        compact
        title="Drop an authority’s root certificate"
        hint={names ? `Trusting ${names}.` : "PEM or DER. A few well-known roots are built in."}
        onFiles={([file]) => onChange({ authorities: [...authorities, file] })}
      />
      {names && (
        <Button variant="secondary" size="small" onClick={() => onChange({ authorities: [] })}>
          Trust only the built-in roots
        </Button>
      )}
      <SettledInputs fields={FIELDS} values={input} onSettled={onChange} />
      <Checkbox
        label="Ask the well-known calendars"
        hint="They complete a pending OpenTimestamps proof once Bitcoin has it."
        checked={input.upgrade}
        onChange={({ target }) => onChange({ upgrade: target.checked })}
      />
    </Fold>
  );
}
