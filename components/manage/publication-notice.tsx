import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Publication } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";

export function PublicationNotice({ publication }: { publication: Publication }): ReactNode {
  const { state, deadline, arweaveId, url } = publication;
  const closes = deadline && formatTime(deadline);
  const id = <span className="font-mono break-all">{arweaveId}</span>;
  switch (state) {
    case "none":
      return null;
    case "paid":
      return (
        <Notice icon="clock" title="Publishing is paid for">
          The file has to be stored by {closes}.
        </Notice>
      );
    case "pending":
      return (
        <Notice icon="clock" title="The oracle is checking the file">
          It downloads {id} once Arweave has settled it, which can take an hour. You can close this page.
        </Notice>
      );
    case "verified":
      return (
        <Notice tone="success" title="The file is published">
          <a className="link" href={url ?? undefined} rel="noreferrer">
            Open the published file
          </a>
        </Notice>
      );
    case "failed":
      return (
        <Notice tone="danger" title="The stored file is not the one that was certified">
          The oracle downloaded {id} and found another hash. The proof itself stands. Pay again to publish the
          right file.
        </Notice>
      );
    case "expired":
      return (
        <Notice tone="warning" title="The window has closed">
          The window to publish this file closed on {closes}. The proof itself stands. Pay again to reopen it.
          If you gave the file in time, ask this site’s operator to refund the first fee.
        </Notice>
      );
  }
}
