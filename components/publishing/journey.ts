import type { Upload } from "@/lib/browser/publishing/uploads";
import type { PublicationState } from "@/lib/core/proofs/proof";

export const STEPS = ["Minted", "Uploaded", "Stored", "Verified"] as const;

/** One token on its way to being published. `state` is missing until the server has seen the token. */
export interface Journey {
  state?: PublicationState;
  upload?: Upload;
}

/** How many of `STEPS` a token has behind it. Only the chain's word makes it stored or verified. */
export function stepsDone({ state, upload }: Journey): number {
  if (state === "verified") return 4;
  if (state === "pending" || state === "failed") return 3;
  return upload?.phase === "sent" && state !== "expired" ? 2 : 1;
}

export function hasFailed({ state }: Journey): boolean {
  return state === "failed" || state === "expired";
}

/** Whether its next step is under way, and not waiting for the user. */
export function isMoving(journey: Journey): boolean {
  if (hasFailed(journey) || journey.state === "verified") return false;
  return stepsDone(journey) > 1 || journey.upload?.phase === "sending";
}
