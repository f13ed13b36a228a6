/** A field's name, or several conditions of which all or one must hold. */
export type Condition = string | { and: Condition[] } | { or: Condition[] };

const partsOf = (condition: Exclude<Condition, string>): Condition[] =>
  "and" in condition ? condition.and : condition.or;

export function holds(condition: Condition, isMet: (field: string) => boolean): boolean {
  if (typeof condition === "string") return isMet(condition);
  return partsOf(condition)["and" in condition ? "every" : "some"]((part) => holds(part, isMet));
}

export function fieldsIn(condition: Condition): string[] {
  return typeof condition === "string" ? [condition] : partsOf(condition).flatMap(fieldsIn);
}

export function renameFields(condition: Condition, rename: (field: string) => string): Condition {
  if (typeof condition === "string") return rename(condition);
  const parts = partsOf(condition).map((part) => renameFields(part, rename));
  return "and" in condition ? { and: parts } : { or: parts };
}

/** `number and (email or birthDate)` */
export function describeCondition(condition: Condition, nested = false): string {
  if (typeof condition === "string") return condition;
  const parts = partsOf(condition);
  const words = parts.map((part) => describeCondition(part, nested || parts.length > 1));
  const text = words.join("and" in condition ? " and " : " or ");
  return nested && parts.length > 1 ? `(${text})` : text;
}
