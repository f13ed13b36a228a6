import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Answer } from "@/lib/browser/use-answer";

export function AnswerView({ answer: { value, error, waiting } }: { answer: Answer<ReactNode> }): ReactNode {
  if (waiting) return <Notice icon="spinner">Checking…</Notice>;
  return error ? <Notice tone="danger">{error}</Notice> : value;
}
