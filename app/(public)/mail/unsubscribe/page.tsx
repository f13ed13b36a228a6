import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/notifications/link-button";
import { PageHeader } from "@/components/ui/page-header";
import { unsubscribeLink } from "@/lib/server/notifications/links";

export const metadata: Metadata = { title: "Unsubscribe", robots: { index: false } };

const PATH = "/mail/unsubscribe";

export default async function UnsubscribePage({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}): Promise<ReactNode> {
  const token = String((await searchParams).token ?? "");
  const link = await unsubscribeLink(token);
  if (!link)
    return (
      <PageHeader title="This link no longer works">
        It has expired, is incomplete, or its account was erased. If mail still comes, use the link in the
        newest one.
      </PageHeader>
    );
  if (link.refusedAt)
    return (
      <>
        <PageHeader title="You have unsubscribed">
          No account can have this site ask you to confirm your address.
        </PageHeader>
        <LinkButton
          path={PATH}
          method="DELETE"
          token={token}
          label="Allow mail again"
          done="You can add this address to an account again."
        />
      </>
    );
  const refuses = link.purpose === "refuse";
  return (
    <>
      <PageHeader title="Unsubscribe">
        {refuses
          ? "This site will never again ask you to confirm your address, whoever gives it."
          : "Your address will be removed from the account that this mail was for."}
      </PageHeader>
      <LinkButton
        path={PATH}
        token={token}
        label="Unsubscribe"
        done={`You have unsubscribed. ${refuses ? "To take that back, open this link again." : "To get mail again, add the address to the account."}`}
      />
    </>
  );
}
