"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { AnswerView } from "@/components/verify/answer-view";
import { VerificationResult } from "@/components/verify/verification-result";
import { records } from "@/lib/browser/records";
import { useAnswer } from "@/lib/browser/use-answer";
import { describeCondition, fieldsIn } from "@/lib/core/records/conditions";
import { fieldsOf } from "@/lib/core/records/fields";
import type { RecordSchema } from "@/lib/core/records/schema";
import { verdictSentence } from "@/lib/core/verdicts/verdict-sentence";
import { FieldInputs } from "./field-inputs";

export function RecordCheck({ schema }: { schema: RecordSchema }): ReactNode {
  const [inputs, setInputs] = useState<Record<string, string>>({});
  const [ask, setAsk] = useState<() => Promise<ReactNode>>();
  const named = fieldsIn(schema.matching_conditions);

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    setAsk(() => () => answer(schema.id, inputs));
  }

  function onChange(values: Record<string, string>): void {
    setInputs(values);
    setAsk(undefined);
  }

  return (
    <div className="space-y-6">
      <Card>
        <form onSubmit={onSubmit} className="space-y-4">
          <p className="text-muted">
            Supply {describeCondition(schema.matching_conditions) || "what you know"}. Any other field that
            you fill in is compared too.
          </p>
          <FieldInputs
            fields={fieldsOf(schema).filter(({ name, flag }) => flag !== "private" || named.includes(name))}
            values={inputs}
            onChange={onChange}
          />
          <Button type="submit">Verify the record</Button>
        </form>
      </Card>
      <div aria-live="polite" className="space-y-4">
        <AnswerView answer={useAnswer(ask)} />
      </div>
    </div>
  );
}

async function answer(schemaId: string, inputs: Record<string, string>): Promise<ReactNode> {
  const verification = await records.verify({ schemaId, inputs });
  const { verdict, proofs } = verification;
  if (proofs[0]) return <VerificationResult hash={proofs[0].hash} verification={verification} />;
  const sentence =
    verdict === "not-found"
      ? "No record has these values."
      : verdictSentence(verdict, { kind: "record", existedAt: null, revocation: null });
  return (
    <VerdictBanner
      verdict={verdict}
      sentence={
        verdict === "unknown"
          ? "Too many records share these values. Supply another searchable field."
          : sentence
      }
    />
  );
}
