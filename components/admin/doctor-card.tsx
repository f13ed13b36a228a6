import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fold } from "@/components/ui/fold";
import { Loaded } from "@/components/ui/loaded";
import { callSite } from "@/lib/browser/api";
import type { Diagnosis, Finding } from "@/lib/core/site/doctor";
import { plural } from "@/lib/core/text/format";

const TONES = { ok: "success", warning: "warning", failed: "danger" } as const;

export function DoctorCard(): ReactNode {
  // It asks every outside service, so it runs once and not at each refresh.
  const diagnosis = useQuery({
    queryKey: ["/admin/doctor"],
    queryFn: () => callSite<Diagnosis>("/admin/doctor"),
    staleTime: "static",
    retry: false,
  });
  const again = (
    <Button variant="secondary" size="small" busy={diagnosis.isFetching} onClick={() => diagnosis.refetch()}>
      Try again
    </Button>
  );
  return (
    <Card title="Outside parts" aside={again}>
      <Loaded query={diagnosis}>
        {({ checks }) => {
          const holding = checks.filter(({ result }) => result === "ok");
          return (
            <div className="space-y-4">
              <Findings findings={checks.filter(({ result }) => result !== "ok")} />
              <Fold small label={`${holding.length} of ${plural(checks.length, "assumption")} hold`}>
                <Findings findings={holding} />
              </Fold>
            </div>
          );
        }}
      </Loaded>
    </Card>
  );
}

function Findings({ findings }: { findings: Finding[] }): ReactNode {
  return (
    <ul className="divide-y divide-line empty:hidden">
      {findings.map(({ part, assumption, result, detail, advice }) => (
        <li key={part + assumption + detail} className="flex items-start justify-between gap-4 py-3">
          <div className="min-w-0 wrap-anywhere">
            <p className="font-medium">
              {part}: {assumption}
            </p>
            <p className="text-sm text-muted">{detail}</p>
            {advice && <p className="mt-1 text-sm">{advice}</p>}
          </div>
          <Badge tone={TONES[result]}>{result}</Badge>
        </li>
      ))}
    </ul>
  );
}
