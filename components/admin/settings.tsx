"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { AdminCalls } from "./calls";
import { PricesForm, WithdrawalForm } from "./money-forms";
import { CountForm, PauseCard, WindowForm } from "./rule-forms";
import { useSettings } from "./use-settings";

export function Settings(): ReactNode {
  const { contracts, currency } = useSiteConfig();
  const calls = new AdminCalls(contracts);
  return (
    <Loaded query={useSettings()}>
      {(settings) => (
        <>
          <Card title="Prices">
            <PricesForm {...{ settings, calls, currency }} />
          </Card>
          <Card title="Fees">
            <WithdrawalForm {...{ settings, calls, currency }} />
          </Card>
          <Card title="Window">
            <WindowForm seconds={settings.window} calls={calls} />
          </Card>
          <div className="grid gap-6 sm:grid-cols-2">
            <Card title="Oracle threshold">
              <CountForm
                name="threshold"
                role="oracle"
                value={settings.threshold}
                call={(count) => calls.setThreshold(count)}
                label="Oracles that must agree"
                shortfall="no published file can be verified, and the site takes no fee for publishing"
              />
            </Card>
            <Card title="Confirmation quorum">
              <CountForm
                name="quorum"
                role="confirmer"
                value={settings.quorum}
                call={(count) => calls.setQuorum(count)}
                label="Confirmations that a proof needs"
                shortfall="no proof can reach the quorum"
              />
            </Card>
          </div>
          <PauseCard paused={settings.paused} calls={calls} />
        </>
      )}
    </Loaded>
  );
}
