"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import type { FormEvent, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Textarea } from "@/components/ui/field";
import { Loaded } from "@/components/ui/loaded";
import { UserText } from "@/components/ui/user-text";
import { callSite } from "@/lib/browser/api";
import { type Contest, MAX_CONTEST_TEXT } from "@/lib/core/site/contest";
import { formatTime } from "@/lib/core/text/format";
import type { Page } from "@/lib/core/values/page";
import { OutcomeBadge } from "./outcome";

export function ContestForm({ proofId }: { proofId: string }): ReactNode {
  const path = `/proofs/${proofId}/contests`;
  const mine = useQuery({ queryKey: [path], queryFn: () => callSite<Page<Contest>>(path), retry: false });
  const send = useMutation({
    mutationFn: (body: object) => callSite(path, { method: "POST", body }),
    onSuccess: () => mine.refetch(),
  });

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    send.mutate(Object.fromEntries(new FormData(event.currentTarget)));
  }

  return (
    <Loaded query={mine}>
      {({ items }) => (
        <>
          {items.every(({ outcome }) => outcome) && (
            <Card>
              <form onSubmit={onSubmit} className="space-y-4">
                <Textarea
                  name="reason"
                  label="What is wrong with this proof?"
                  rows={6}
                  required
                  error={send.error?.message}
                  hint={`Only admins see this, with your address. Say how they can check it, in up to ${MAX_CONTEST_TEXT.toLocaleString("en-GB")} characters.`}
                />
                <Button type="submit" busy={send.isPending}>
                  Send the contest
                </Button>
              </form>
            </Card>
          )}
          {items.map(({ id, reason, createdAt, outcome }) => (
            <Card key={id} title="Your contest" aside={<OutcomeBadge outcome={outcome} />}>
              <p>
                <UserText>{reason}</UserText>
              </p>
              <p role="status" className="mt-2 text-sm text-muted">
                Received on {formatTime(createdAt)}.{!outcome && " The decision will show on this page."}
              </p>
            </Card>
          ))}
        </>
      )}
    </Loaded>
  );
}
