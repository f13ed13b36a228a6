import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Countdown } from "@/components/proof/countdown";
import { AppLink } from "@/components/ui/app-link";
import { Notice } from "@/components/ui/notice";
import { UserText } from "@/components/ui/user-text";
import { callSite } from "@/lib/browser/api";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import type { ProofSummary } from "@/lib/core/proofs/proof-summary";
import { formatWei, plural } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import { managePath } from "@/lib/core/values/proof-reference";
import { REFRESH_MS } from "./views";

export function Summary({ address }: { address: Hex }): ReactNode {
  const { currency } = useSiteConfig();
  const { data, error } = useQuery({
    queryKey: ["proof-summary", address],
    queryFn: ({ signal }) => callSite<ProofSummary>("/proofs/summary", { query: { address }, signal }),
    refetchInterval: REFRESH_MS,
  });
  const figures = {
    Held: data?.held.toLocaleString("en-GB"),
    Issued: data?.issued.toLocaleString("en-GB"),
    "Fees paid": data && formatWei(data.feesPaid, currency),
  };
  return (
    <>
      <dl className="grid grid-cols-[auto_auto_auto] divide-x divide-line rounded-lg border border-line bg-surface sm:grid-cols-3">
        {Object.entries(figures).map(([label, figure]) => (
          <div key={label} className="min-w-0 p-4 sm:px-6">
            <dt className="text-sm text-muted">{label}</dt>
            <dd className="font-serif text-xl font-semibold tabular-nums sm:text-2xl">
              {figure ?? (error ? "Unknown" : "…")}
            </dd>
          </div>
        ))}
      </dl>
      {data && data.closingCount > 0 && <ClosingWindows {...data} />}
    </>
  );
}

function ClosingWindows({ closing, closingCount, chainTime }: ProofSummary): ReactNode {
  return (
    <Notice tone="warning" icon="clock" title={`${plural(closingCount, "window")} about to close`}>
      <p>Publishing is paid for, and the file is still missing. Upload it in time, or the fee is lost.</p>
      <ul aria-label="Windows about to close" className="mt-2 space-y-2">
        {closing.map(({ id, title, publication: { deadline } }) => (
          <li key={id} className="flex flex-wrap justify-between gap-x-4">
            <AppLink href={managePath(id)} className="link">
              <UserText>{title || `Proof ${id}`}</UserText>
            </AppLink>
            {deadline && <Countdown seconds={(Date.parse(deadline) - Date.parse(chainTime)) / 1000} />}
          </li>
        ))}
      </ul>
      {closingCount > closing.length && (
        <p className="mt-2">The filter “Waiting for the file” lists them all.</p>
      )}
    </Notice>
  );
}
