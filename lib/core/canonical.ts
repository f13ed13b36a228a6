import canonicalize from "canonicalize";

/** RFC 8785: the one spelling of a JSON value, so that its hash is the same everywhere. */
export function canonicalJson(value: unknown): string {
  return canonicalize(value) as string;
}
