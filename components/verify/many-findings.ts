import type { IconName } from "@/components/ui/icon";
import type { Tone } from "@/components/ui/tone";
import type { HashVerdict } from "@/lib/core/bundles/many";
import type { ShownVerdict } from "@/lib/core/verdicts/verdict-sentence";
import type { CheckedBundle } from "./check-bundle";

/** The gravest first. */
export const STATUSES = {
  changed: { label: "Changed", tone: "danger", icon: "cross-circle" },
  revoked: { label: "Revoked", tone: "danger", icon: "cross-circle" },
  refuted: { label: "Evidence fails", tone: "danger", icon: "cross-circle" },
  missing: { label: "Missing", tone: "warning", icon: "minus-circle" },
  superseded: { label: "Superseded", tone: "warning", icon: "warning" },
  expired: { label: "Expired", tone: "warning", icon: "clock" },
  deleted: { label: "Deleted", tone: "warning", icon: "minus-circle" },
  disputed: { label: "Disputed", tone: "warning", icon: "question" },
  unchecked: { label: "Not checked", tone: "warning", icon: "question" },
  unproven: { label: "No proof", tone: "neutral", icon: "minus-circle" },
  pending: { label: "Pending", tone: "info", icon: "clock" },
  matches: { label: "Matches", tone: "success", icon: "check-circle" },
} as const satisfies Record<string, { label: string; tone: Tone; icon: IconName }>;

export type Status = keyof typeof STATUSES;

export interface Finding {
  status: Status;
  note?: string;
  existedAt?: string | null;
  proofId?: string | null;
}

export type Row = Finding & { path: string };

const ORDER = Object.keys(STATUSES);

export const weightOf = ({ status }: Finding): number => ORDER.indexOf(status);

const statusOf: Record<ShownVerdict, Status> = {
  verified: "matches",
  // No file was compared.
  stands: "missing",
  pending: "pending",
  revoked: "revoked",
  superseded: "superseded",
  expired: "expired",
  deleted: "deleted",
  mismatch: "refuted",
  "not-found": "unproven",
  unknown: "unchecked",
};

export function findingOfBundle({ headline, result, remarks, siteSilent }: CheckedBundle): Finding {
  const status = headline.label === "Disputed" ? "disputed" : statusOf[headline.verdict];
  // One file's page can say this beside its yes. Among hundreds of rows it would be overlooked.
  if (status === "matches" && siteSilent)
    return {
      status: "unchecked",
      note: "The chain bears it out, but this site did not say whether it was revoked.",
    };
  const doubts = result.checks.filter(({ name, result }) => result === "unknown" && name !== "publication");
  const notes = [
    status !== "matches" && status !== "missing" && headline.sentence,
    status === "matches" && result.issuer && `Made by ${result.issuer}.`,
    doubts[0]?.message,
    ...remarks.map(({ text }) => text),
  ];
  return { status, existedAt: result.existedAt, note: notes.filter(Boolean).join(" ") };
}

export function findingOfSite({ verdict, disputed, existedAt, proofId }: HashVerdict): Finding {
  const note =
    verdict === "not-found"
      ? "Either nobody certified it here, or it has changed since."
      : "On this site’s word: no evidence of it was dropped.";
  return { status: disputed ? "disputed" : statusOf[verdict], existedAt, proofId, note };
}

/** A proof that stands must not hide another of the same file that does not. */
export function worstOf(findings: Finding[]): Finding {
  const time = ({ existedAt }: Finding): string => existedAt ?? "~";
  const sorted = findings.toSorted((a, b) => weightOf(a) - weightOf(b) || time(a).localeCompare(time(b)));
  const [worst = { status: "unchecked" }] = sorted;
  const isMixed = worst.status !== "matches" && sorted.at(-1)?.status === "matches";
  return isMixed ? { ...worst, note: `${worst.note ?? ""} Other evidence of it stands.` } : worst;
}
