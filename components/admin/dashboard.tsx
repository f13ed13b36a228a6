"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { callSite } from "@/lib/browser/api";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { useOracleShortage } from "@/lib/browser/wallet/use-oracle-shortage";
import type { Overview } from "@/lib/core/site/admin";
import { formatWei, plural } from "@/lib/core/text/format";
import { DayChart } from "./day-chart";
import { DebtsCard } from "./debts-card";
import { DoctorCard } from "./doctor-card";
import { JobsCard } from "./jobs-card";
import { RevisionCard } from "./revision-card";
import { ServiceCard } from "./service-card";
import { StalledNotices } from "./stalled-notices";
import { WindowsCard } from "./windows-card";
import { WitnessesCard } from "./witnesses-card";

const COUNTED = [
  ["Stamps", "stamp", "stamps"],
  ["Records", "record", "records"],
  ["Tokens", "token", "proofs"],
] as const;

export function Dashboard(): ReactNode {
  const { currency } = useSiteConfig();
  const shortage = useOracleShortage();
  const overview = useQuery({
    queryKey: ["/admin/overview"],
    queryFn: () => callSite<Overview>("/admin/overview"),
    refetchInterval: 10_000,
    retry: false,
  });
  return (
    <Loaded query={overview}>
      {({ days, windows, jobs, indexer, wallets, openContests, warnings, debts, witnesses }) => (
        <>
          {shortage && (
            <Notice tone="warning" title="Publishing is closed">
              {shortage}{" "}
              <AppLink href="/admin/roles" className="link">
                Grant the oracle role
              </AppLink>
            </Notice>
          )}
          <StalledNotices warnings={warnings} />
          {openContests > 0 && (
            <Notice>
              <AppLink href="/admin/contests" className="link">
                {plural(openContests, "contest")} to decide
              </AppLink>
            </Notice>
          )}
          <DebtsCard debts={debts} currency={currency} />
          <Card title={`The last ${days.length} days`}>
            <div className="grid gap-8 sm:grid-cols-2">
              {COUNTED.map(([title, noun, field]) => (
                <DayChart
                  key={field}
                  title={`${title} per day`}
                  days={days.map((figures) => ({ day: figures.day, value: BigInt(figures[field]) }))}
                  format={(count) => plural(Number(count), noun)}
                />
              ))}
              <DayChart
                title="Fees per day"
                days={days.map(({ day, feesWei }) => ({ day, value: BigInt(feesWei) }))}
                format={(wei) => formatWei(wei, currency)}
              />
            </div>
          </Card>
          <ServiceCard indexer={indexer} wallets={wallets} currency={currency} />
          <WitnessesCard witnesses={witnesses} />
          <DoctorCard />
          <RevisionCard />
          <JobsCard jobs={jobs} />
          <WindowsCard windows={windows} chainTime={indexer.chainTime} />
        </>
      )}
    </Loaded>
  );
}
