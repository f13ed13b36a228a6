import type { Bundle } from "@/lib/core/bundles/bundle";
import { isMarkedAs } from "@/lib/core/stamps/batch-path";

const ONE_PROOF =
  "A bundle speaks for its own proof only. It cannot know its issuer's other stamps of the same file or record, which may have been revoked or made since.";

const UNMARKED = {
  record:
    "Its batch does not mark records, so this could also be a stamp of a record's hash, made with the issuer's key for stamps.",
  stamp:
    "Its batch does not mark stamps, so this hash could also be that of a record, which may have expired.",
};

/** What a bundle leaves open, whatever its verdict. A file that matches shows that the hash is no record's. */
export function caveatsOf(bundle: Bundle, hasFile: boolean): string[] {
  if (bundle.kind === "token" || isMarkedAs(bundle.kind, bundle.batch.path)) return [ONE_PROOF];
  return bundle.kind === "stamp" && hasFile ? [ONE_PROOF] : [ONE_PROOF, UNMARKED[bundle.kind]];
}
