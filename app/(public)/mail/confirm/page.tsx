import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/notifications/link-button";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { SETTINGS_PATH } from "@/lib/core/notifications/notification";
import { addressToConfirm } from "@/lib/server/notifications/links";

export const metadata: Metadata = { title: "Confirm your address", robots: { index: false } };

export default async function ConfirmPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}): Promise<ReactNode> {
  const token = String((await searchParams).token ?? "");
  const email = await addressToConfirm(token);
  if (!email || email.confirmedAt)
    return (
      <>
        <PageHeader title={email ? "This address is confirmed" : "This link no longer works"}>
          {email
            ? "There is nothing more to do."
            : "A link lasts 24 hours, and ends when its address is removed. Your account can send a new one."}
        </PageHeader>
        <ButtonLink href={SETTINGS_PATH}>Go to your notifications</ButtonLink>
      </>
    );
  return (
    <>
      <PageHeader title="Confirm your address">
        <span className="wrap-anywhere">
          {email.address} will get the notifications of the account{" "}
          <span className="font-mono text-base">{email.account}</span>. Confirm only if that account is yours.
        </span>
      </PageHeader>
      <LinkButton
        path="/mail/confirm"
        token={token}
        label="Confirm"
        done="Confirmed. Notifications now come to this address."
      />
    </>
  );
}
