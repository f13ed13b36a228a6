import type { ReactNode } from "react";
import { Icon } from "@/components/ui/icon";
import { TONES } from "@/components/ui/tone";
import { type ShownVerdict, verdictLabels } from "@/lib/core/verdicts/verdict-sentence";
import { verdictLooks } from "./verdict-look";

interface VerdictBannerProps {
  verdict: ShownVerdict;
  label?: string;
  sentence: string;
  heading?: "h1" | "h2" | "h3";
  children?: ReactNode;
}

export function VerdictBanner({
  verdict,
  label = verdictLabels[verdict],
  sentence,
  heading: Heading = "h2",
  children,
}: VerdictBannerProps): ReactNode {
  const { tone, icon } = verdictLooks[verdict];
  return (
    <section data-verdict={verdict} className={`rounded-lg border p-4 sm:p-6 ${TONES[tone].fill}`}>
      <p className={`flex items-center gap-2 font-semibold ${TONES[tone].text}`}>
        <Icon name={icon} className="size-6" />
        {label}
      </p>
      <Heading className="mt-2 font-serif text-2xl leading-tight font-semibold text-balance sm:text-3xl">
        {sentence}
      </Heading>
      <div className="mt-3 space-y-2 empty:hidden">{children}</div>
    </section>
  );
}
