import { revisionOf } from "@/lib/chain/verifier/released-code";
import { singleton } from "../singleton";
import { chain, router } from "./client";

const known = singleton("revision", (): { revision?: number } => ({}));

/** The revision of this site's contracts, by their code. A registry creates its router, so the two share it. */
export async function contractRevision(): Promise<number> {
  return (known().revision ??= await readRevision());
}

async function readRevision(): Promise<number> {
  const { address } = router();
  const code = await chain().getCode({ address });
  const revision = code && revisionOf("router", code);
  if (revision) return revision;
  throw new Error(`The contract at ${address} is no router that this version of Sealstone knows.`);
}
