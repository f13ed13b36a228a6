import { Fragment, type ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Notice } from "@/components/ui/notice";
import type { Overview } from "@/lib/core/site/admin";
import { formatTime, plural } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";

export function StalledNotices({ warnings }: Pick<Overview, "warnings">): ReactNode {
  return warnings.map(({ cause, total, proofIds, closesAt }) => (
    <Notice key={cause} tone="warning" title={`Stalled: ${plural(total, "publication")}`}>
      <p className="wrap-anywhere">{cause}</p>
      <p className="mt-2">
        A paid window closes on {formatTime(closesAt)}. Waiting:{" "}
        {proofIds.map((id, index) => (
          <Fragment key={id}>
            {index > 0 && ", "}
            <AppLink href={proofPath(id)} className="link">
              proof {id}
            </AppLink>
          </Fragment>
        ))}
        {total > proofIds.length && ` and ${total - proofIds.length} more`}.
      </p>
    </Notice>
  ));
}
