import type { Verdict } from "@/lib/core/proofs/proof";
import type { Hex } from "@/lib/core/values/hash";
import type { NodeName } from "./answers";

/** What is asked besides the evidence. docs/formats.md describes each field. */
export interface Question {
  file?: string;
  trust?: string[];
  issuer?: string;
  head?: string;
  account?: string;
  node?: NodeName;
}

/** Each case states this itself. No verifier runs while the vectors are made. */
export interface Expected {
  verdict: Verdict | "refused";
  existedAt?: string | null;
  issuer?: Hex | null;
}

export interface Vector extends Question {
  name: string;
  /** An object is published as its JSON. */
  evidence: object | string | Uint8Array;
  expected: Expected;
}

export const REFUSED: Expected = { verdict: "refused" };

export function published({ name, expected, evidence, ...question }: Vector): object {
  const text =
    evidence instanceof Uint8Array
      ? { evidenceBase64: Buffer.from(evidence).toString("base64") }
      : { evidence: typeof evidence === "string" ? evidence : JSON.stringify(evidence) };
  return { name, expected, ...question, ...text };
}

/** The JSON of a value with one piece of its text replaced, for what no object can hold. */
export function respelled(value: object | string, from: string, to: string): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  if (!text.includes(from)) throw new Error(`A vector's text does not hold ${from}.`);
  return text.replace(from, () => to);
}
