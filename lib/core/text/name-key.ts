/** A name as people vary it: `Date of birth`, `date_of_birth` and `dateOfBirth` are one. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\-.\p{Cf}]/gu, "");
}
