/** What one witness says of a hash's time. It says nothing of the issuer, or of revocation. */
export interface WitnessFinding {
  kind: "authority" | "bitcoin" | "calendar" | "other";
  /** From the evidence's own bytes: an authority's certificate, a block's number, a calendar's URL. */
  name: string;
  /** Only `pass` proves the time. `fail` is evidence that is false or damaged. */
  result: "pass" | "fail" | "unknown" | "pending";
  /** The time that it states, if it states one. */
  time: string | null;
  message: string;
}

/** The earliest time that a witness proves. */
export function provenTime(findings: WitnessFinding[]): string | null {
  const times = findings.flatMap(({ result, time }) => (result === "pass" && time ? [time] : []));
  return times.sort((a, b) => Date.parse(a) - Date.parse(b))[0] ?? null;
}
