import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AgentsDashboard } from "@/components/agents/agents-dashboard";
import { PageHeader } from "@/components/ui/page-header";
import { SignInGate } from "@/components/wallet/sign-in-gate";

export const metadata: Metadata = { title: "Agents" };

export default function AgentsPage(): ReactNode {
  return (
    <>
      <PageHeader title="Agents">
        What your pipelines and AI agents asked to do, and what was decided.
      </PageHeader>
      <SignInGate purpose="see your agents">
        <AgentsDashboard />
      </SignInGate>
    </>
  );
}
