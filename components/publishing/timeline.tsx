import type { ReactNode } from "react";
import { Icon, type IconName } from "@/components/ui/icon";
import { hasFailed, isMoving, type Journey, STEPS, stepsDone } from "./journey";

const MEANINGS: Record<(typeof STEPS)[number], string> = {
  Minted: "The hash and the time are on the chain.",
  Uploaded: "The file was handed over.",
  Stored: "Its Arweave id is on the chain.",
  Verified: "The oracle matched it to the hash.",
};

const LOOKS = {
  done: { icon: "check-circle", colour: "text-success", rule: "border-success" },
  "in progress": { icon: "spinner", colour: "text-accent", rule: "border-accent" },
  failed: { icon: "cross-circle", colour: "text-danger", rule: "border-danger" },
  waiting: { icon: "circle", colour: "text-muted", rule: "border-line" },
} satisfies Record<string, { icon: IconName; colour: string; rule: string }>;

/** The way from minted to verified, for one token or summed over many. */
export function Timeline({ journeys }: { journeys: Journey[] }): ReactNode {
  return (
    <ol aria-label="Timeline" aria-live="polite" className="grid sm:grid-cols-4 sm:gap-2">
      {STEPS.map((step, index) => {
        const done = journeys.filter((journey) => stepsDone(journey) > index).length;
        const here = journeys.filter((journey) => stepsDone(journey) === index);
        const status = done === journeys.length ? "done" : statusOfUnfinished(here);
        const { icon, colour, rule } = LOOKS[status];
        return (
          <li
            key={step}
            className={`py-2 max-sm:border-l-2 max-sm:pl-4 sm:border-t-2 sm:pt-3 sm:pb-0 ${rule}`}
          >
            <p aria-atomic className="flex items-center gap-2 font-medium">
              <Icon name={icon} className={`size-5 ${colour}`} />
              <span>
                {step}
                <span className="sr-only">: {status}</span>
              </span>
            </p>
            <p aria-live="off" className="mt-0.5 text-sm text-muted tabular-nums max-sm:pl-7 sm:pr-3">
              {journeys.length > 1 ? `${done} of ${journeys.length}` : status === "done" && MEANINGS[step]}
            </p>
          </li>
        );
      })}
    </ol>
  );
}

function statusOfUnfinished(atThisStep: Journey[]): keyof typeof LOOKS {
  if (atThisStep.some(isMoving)) return "in progress";
  return atThisStep.some(hasFailed) ? "failed" : "waiting";
}
