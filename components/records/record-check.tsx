"use client";

import { type FormEvent, type ReactNode, useMemo, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Input } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { AnswerView } from "@/components/verify/answer-view";
import { VerificationResult } from "@/components/verify/verification-result";
import { records } from "@/lib/browser/records";
import { useAnswer } from "@/lib/browser/use-answer";
import type { RecordVerification } from "@/lib/core/proofs/proof";
import { describeCondition, fieldsIn } from "@/lib/core/records/conditions";
import { type Field, fieldsOf } from "@/lib/core/records/fields";
import type { RecordSchema } from "@/lib/core/records/schema";
import { plainHeadline, standsHeadline } from "@/lib/core/verdicts/proof-headline";
import type { Headline } from "@/lib/core/verdicts/verdict-sentence";
import { FieldInputs } from "./field-inputs";

interface Question {
  inputs: Record<string, string>;
  issuer: string;
}

export function RecordCheck({ schema }: { schema: RecordSchema }): ReactNode {
  // An answer holds for one question, so any edit takes it away.
  const [form, setForm] = useState<Question & { asked?: boolean }>({ inputs: {}, issuer: "" });
  const { inputs, issuer } = form;
  const ask = useMemo(
    () =>
      form.asked ? () => answer(schema, form, (address) => setForm({ ...form, issuer: address })) : undefined,
    [schema, form],
  );

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    setForm({ ...form, asked: true });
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
            fields={fieldsOf(schema).filter((field) => isComparable(schema, field))}
            values={inputs}
            onChange={(values) => setForm({ inputs: values, issuer })}
          />
          <Input
            label="Expected issuer (optional)"
            hint="Accept only the word of this address."
            spellCheck={false}
            autoComplete="off"
            value={issuer}
            onChange={({ target }) => setForm({ inputs, issuer: target.value })}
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

function isComparable(schema: RecordSchema, { name, flag }: Field): boolean {
  return flag !== "private" || fieldsIn(schema.matching_conditions).includes(name);
}

async function answer(
  schema: RecordSchema,
  question: Question,
  onIssuer: (issuer: string) => void,
): Promise<ReactNode> {
  const issuer = question.issuer.trim() || undefined;
  const verification = await records.verify({ schemaId: schema.id, inputs: question.inputs, issuer });
  const { uncompared, proofs } = verification;
  // The form does not ask for these, and the reader's paper may well show them.
  const unasked = fieldsOf(schema).filter((field) => !isComparable(schema, field));
  const names = [...new Set([...uncompared, ...(proofs.length > 0 ? unasked.map(({ name }) => name) : [])])];
  return (
    <>
      {names.length > 0 && (
        <Notice
          tone={uncompared.length > 0 ? "warning" : "info"}
          title={
            <>
              Not compared: <UserText>{names.join(", ")}</UserText>
            </>
          }
        >
          A look-up cannot check a private field, so what you were told of it may be wrong. Ask the person for
          a disclosure.
        </Notice>
      )}
      <VerificationResult
        given="fields"
        headline={headlineOf(verification)}
        {...{ verification, issuer, onIssuer }}
      />
    </>
  );
}

function headlineOf({ verdict, proofs, truncated, uncompared }: RecordVerification): Headline | undefined {
  if (verdict === "not-found") return { ...plainHeadline(verdict), sentence: "No record has these values." };
  if (verdict === "unknown" && truncated && proofs.length === 0) {
    const sentence = "Too many records share these values. Supply another searchable field, or the issuer.";
    return { ...plainHeadline(verdict), sentence };
  }
  if (verdict !== "verified" || uncompared.length === 0) return undefined;
  return { ...standsHeadline(false), sentence: "This record stands, and not every field was compared." };
}
