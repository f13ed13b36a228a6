import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { LongList } from "@/components/ui/long-list";
import { Notice } from "@/components/ui/notice";
import { callSite } from "@/lib/browser/api";
import type { Job, Overview } from "@/lib/core/site/admin";
import { formatTime, plural } from "@/lib/core/text/format";
import { proofPath } from "@/lib/core/values/proof-reference";

function describe({ state, attempts, dueAt }: Job): string {
  if (state === "overdue") return `Due since ${formatTime(dueAt)}, and no worker has run it.`;
  const next = state === "failed" ? "It waits for you." : `The next is due on ${formatTime(dueAt)}.`;
  return `${plural(attempts, "attempt")} failed. ${next}`;
}

export function JobsCard({ jobs: { total, items } }: Pick<Overview, "jobs">): ReactNode {
  const queries = useQueryClient();
  const retry = useMutation({
    mutationFn: (id: string) => callSite(`/admin/jobs/${id}/retry`, { method: "POST" }),
    onSettled: () => queries.invalidateQueries(),
  });
  return (
    <Card title="Jobs" aside={total > 0 && <Badge tone="warning">{total} stuck or failed</Badge>}>
      {retry.error && (
        <Notice tone="danger" className="mb-4">
          {retry.error.message}
        </Notice>
      )}
      {retry.isSuccess && (
        <Notice tone="success" className="mb-4">
          The job is due again.
        </Notice>
      )}
      {total === 0 ? (
        <p className="text-muted">No job is stuck or has failed.</p>
      ) : (
        <LongList label="Stuck or failed jobs" items={items}>
          {(job) => (
            <li key={job.id} className="flex items-start justify-between gap-4 py-3">
              <div className="min-w-0">
                <p className="font-medium">
                  {job.name}
                  {job.proofId && (
                    <>
                      , for{" "}
                      <AppLink href={proofPath(job.proofId)} className="link">
                        proof {job.proofId}
                      </AppLink>
                    </>
                  )}
                </p>
                <p className="text-sm text-muted">{describe(job)}</p>
                {job.error && <p className="mt-1 text-sm wrap-anywhere text-danger">{job.error}</p>}
              </div>
              <Button
                variant="secondary"
                size="small"
                className="shrink-0"
                busy={retry.isPending && retry.variables === job.id}
                onClick={() => retry.mutate(job.id)}
              >
                Retry
              </Button>
            </li>
          )}
        </LongList>
      )}
    </Card>
  );
}
