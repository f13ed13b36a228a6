import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/field";
import { messageOf } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { parseArweaveId } from "@/lib/core/publication/arweave-id";
import { HolderGate } from "./holder-gate";

export interface ArweaveIdFormProps {
  proof: Proof;
  busy: boolean;
  onSubmit: (arweaveId: string) => void;
}

export function ArweaveIdForm({
  proof,
  busy,
  button,
  onSubmit,
}: ArweaveIdFormProps & { button: string }): ReactNode {
  const [input, setInput] = useState("");
  const [problem, setProblem] = useState<string>();

  function submit(event: FormEvent): void {
    event.preventDefault();
    setProblem(undefined);
    try {
      const id = parseArweaveId(input);
      if (id === proof.publication.arweaveId) setProblem("That is the id that is being checked.");
      else onSubmit(id);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <form onSubmit={submit} className="space-y-4">
      <Input
        label="Arweave id or link"
        hint="The oracle downloads it and compares its hash. If it is another file, publishing fails and has to be paid for again."
        error={problem}
        required
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        disabled={busy}
        value={input}
        onChange={({ target }) => setInput(target.value)}
      />
      <HolderGate proof={proof}>
        <Button type="submit" className="max-sm:w-full" busy={busy}>
          {button}
        </Button>
      </HolderGate>
    </form>
  );
}
