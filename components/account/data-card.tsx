"use client";

import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useConfirm } from "@/components/ui/confirm";
import { Notice } from "@/components/ui/notice";
import { useChange } from "@/lib/browser/use-account-api";
import { whatRemains } from "@/lib/core/accounts/erasure";

const warning = (
  <div className="space-y-2 text-sm">
    <p>
      Your profile, keys, webhooks, notifications, events, contests, audit log, inbox and most stamps leave
      this site. Download your data first: an erased stamp’s link stops working, and its bundle is then the
      only evidence. These remain:
    </p>
    <ul className="list-disc space-y-1 pl-5">
      {whatRemains.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  </div>
);

export function DataCard(): ReactNode {
  const queries = useQueryClient();
  const change = useChange();
  const { ask, dialog } = useConfirm();

  async function erase(): Promise<void> {
    if (!(await ask({ title: "Erase your data?", body: warning, action: "Erase for good" }))) return;
    change.mutate(
      { path: "/account", method: "DELETE", body: { confirm: "erase" } },
      { onSuccess: () => queries.resetQueries() },
    );
  }

  return (
    <Card title="My data">
      <div className="flex flex-wrap items-center justify-between gap-4">
        <a href="/api/v1/account/export" download className="link font-medium">
          Download all my data
        </a>
        <Button variant="secondary" size="small" busy={change.isPending} onClick={erase}>
          Erase my data
        </Button>
      </div>
      {change.error && (
        <Notice tone="danger" className="mt-4">
          {change.error.message}
        </Notice>
      )}
      {dialog}
    </Card>
  );
}
