import { tellFollowers } from "../indexer/followers";
import { syncIndex } from "../indexer/sync";
import { capabilities } from "./capabilities";

/** Lets the capabilities act on all that is indexed, which a request may have read ahead of the background. */
export function actOnIndexed(): Promise<void> {
  return tellFollowers(capabilities.flatMap(({ follows }) => follows ?? []));
}

/** What was read before a failure is acted on too. */
export function followChain(): Promise<void> {
  return syncIndex().finally(actOnIndexed);
}
