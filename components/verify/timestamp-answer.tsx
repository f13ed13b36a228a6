import type { ReactNode } from "react";
import { CheckList } from "@/components/proof/check-list";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/user-text";
import type { GivenFile } from "@/lib/chain/verifier/given-file";
import { verifyTimestamp } from "@/lib/chain/verifier/verify-timestamp";
import { lacksFile, timestampHeadline } from "@/lib/core/verdicts/timestamp-headline";
import { FORMAT_NAMES } from "@/lib/core/witnesses/recognise";
import type { BundleInput } from "./bundle-fields";
import { timeTrustIn, wordsIn } from "./time-input";
import { WitnessesCard } from "./witnesses-card";

/** The answer to anyone's timestamp. The site's pages load it on demand, with the readers. */
export async function timestampAnswer(
  evidence: File,
  input: BundleInput,
  given: GivenFile,
): Promise<ReactNode> {
  const result = await verifyTimestamp({
    evidence,
    ...given,
    ...(await timeTrustIn(input)),
    upgrade: input.upgrade,
    calendars: wordsIn(input.calendars),
    issuer: input.issuer.trim() || undefined,
  });
  const { verdict, format, summary, note, caveats, checks, witnesses, fileInside } = result;
  const headline = timestampHeadline(result);
  return (
    <>
      <VerdictBanner {...headline}>
        {headline.verdict === "stands" && <p>{summary}</p>}
        {lacksFile(result) && (
          <p className="font-medium">That is a timestamp. Now drop the file that it is about.</p>
        )}
        {(verdict === "unknown" || verdict === "pending") && (
          <p>
            See its witnesses below. You can say whom you trust, and who may be asked, under “Choose who
            vouches for the time”.
          </p>
        )}
        {note && <p>{note}</p>}
        {caveats.map((caveat) => (
          <p key={caveat} className="text-sm wrap-anywhere">
            {caveat}
          </p>
        ))}
        <p className="text-sm wrap-anywhere">
          Checked as an {FORMAT_NAMES[format]}
          {fileInside !== null && (
            <>
              , which holds “<UserText>{fileInside}</UserText>”
            </>
          )}
          .
        </p>
      </VerdictBanner>
      <Card title="What was checked">
        <CheckList checks={checks} />
      </Card>
      <WitnessesCard witnesses={witnesses} />
    </>
  );
}
