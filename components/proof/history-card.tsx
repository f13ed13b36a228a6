import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/user-text";
import { formatTime } from "@/lib/core/text/format";
import type { HistoryEntry } from "@/lib/core/tokens/history";

export function HistoryCard({
  history,
  explorerUrl,
}: {
  history: HistoryEntry[];
  explorerUrl: string | null;
}): ReactNode {
  return (
    <Card title="History">
      <ol className="space-y-4 border-l-2 border-line pl-4">
        {history.map(({ at, summary, quote, transactionHash }, index) => (
          <li key={index}>
            <p>
              {summary}
              {quote && (
                <>
                  : “<UserText>{quote}</UserText>”
                </>
              )}
            </p>
            <p className="flex flex-wrap gap-x-3 text-sm text-muted">
              <time dateTime={at}>{formatTime(at)}</time>
              {explorerUrl && (
                <a href={`${explorerUrl}/tx/${transactionHash}`} rel="noreferrer" className="link">
                  Transaction
                </a>
              )}
            </p>
          </li>
        ))}
      </ol>
    </Card>
  );
}
