import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { formatTime } from "@/lib/core/text/format";
import { readMailbox } from "@/lib/server/notifications/local-mailbox";
import { config } from "@/lib/server/platform/settings/config";

export const metadata: Metadata = { title: "Local mailbox", robots: { index: false } };

export default async function MailboxPage(): Promise<ReactNode> {
  const mails = (await readMailbox()) ?? notFound();
  return (
    <>
      <PageHeader title="Local mailbox">
        This site’s mail lands here, newest first, until it stops. Every visitor can read it.{" "}
        <a href="/mailbox" className="link">
          Look again
        </a>
      </PageHeader>
      <div className="space-y-6">
        {mails.length === 0 && (
          <Notice>No mail yet. Add an email address to your account to get some.</Notice>
        )}
        {mails.map(({ id, to, subject, text, receivedAt }) => (
          <Card key={id} title={subject} className="wrap-anywhere">
            <p className="mb-4 text-sm text-muted">
              To {to}, {formatTime(receivedAt)}
            </p>
            <p className="whitespace-pre-wrap">{text.trim().split(/(\s+)/).map(linked)}</p>
          </Card>
        ))}
      </div>
    </>
  );
}

function linked(word: string, at: number): ReactNode {
  if (!word.startsWith(`${config().PUBLIC_URL}/`)) return word;
  return (
    <a key={at} href={word} className="link">
      {word}
    </a>
  );
}
