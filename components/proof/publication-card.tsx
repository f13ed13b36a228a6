import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Copyable, Detail, Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import type { Tone } from "@/components/ui/tone";
import type { Proof, PublicationState } from "@/lib/core/proofs/proof";
import { formatTime } from "@/lib/core/text/format";
import { managePath } from "@/lib/core/values/proof-reference";
import { Countdown } from "./countdown";

const STATES: Record<PublicationState, { label: string; tone: Tone; text: string; action?: string }> = {
  none: {
    label: "Not published",
    tone: "neutral",
    text: "Only the file’s hash is public. Ask the holder for a copy, and check it above.",
    action: "Publish the file",
  },
  paid: {
    label: "Waiting for the file",
    tone: "info",
    text: "Publishing is paid for, and the file has not been stored yet.",
    action: "Finish publishing",
  },
  pending: {
    label: "Being checked",
    tone: "info",
    text: "A file was stored on Arweave. The oracle checks it once it has settled there.",
  },
  verified: {
    label: "Published",
    tone: "success",
    text: "The oracle downloaded this file from Arweave and found that it is the certified one.",
  },
  failed: {
    label: "Not the certified file",
    tone: "danger",
    text: "The file that was stored has another hash, so it does not count. This does not weaken the proof.",
    action: "Pay and publish again",
  },
  expired: {
    label: "Window closed",
    tone: "warning",
    text: "The window to publish the file closed. This does not weaken the proof.",
    action: "Pay and publish again",
  },
};

export function publicationLabel(state: PublicationState): string {
  return STATES[state].label;
}

interface PublicationCardProps {
  proof: Proof;
  chainTime: string;
  gatewayIsLocal: boolean;
}

export function PublicationCard({ proof, chainTime, gatewayIsLocal }: PublicationCardProps): ReactNode {
  const { state, deadline, arweaveId, url, mimeType } = proof.publication;
  const { label, tone, text, action } = STATES[state];
  const open = proof.owner !== null && (state === "paid" || state === "pending");
  return (
    <Card title="Published file" aside={<Badge tone={tone}>{label}</Badge>}>
      <div className="space-y-4">
        <p>{text}</p>
        {state !== "none" && (
          <Details>
            {url && (
              <Detail label="File">
                <a href={url} rel="noreferrer nofollow" className="link">
                  Open the published file
                </a>
                {mimeType && <span className="text-sm text-muted"> ({mimeType})</span>}
              </Detail>
            )}
            {deadline && (open || state === "expired") && (
              <Detail label={open ? "Window closes" : "Window closed"}>
                {formatTime(deadline)}
                {open && (
                  <p>
                    <Countdown seconds={(Date.parse(deadline) - Date.parse(chainTime)) / 1000} />
                  </p>
                )}
              </Detail>
            )}
            {arweaveId && (
              <Detail label="Arweave id">
                <Copyable value={arweaveId} label="Arweave id" />
              </Detail>
            )}
          </Details>
        )}
        {url && gatewayIsLocal && (
          <Notice tone="warning">
            This site stores files in a local stand-in for Arweave, which is not permanent.
          </Notice>
        )}
        {action && proof.owner && (
          <p className="flex flex-wrap items-center gap-3 text-sm text-muted print:hidden">
            <ButtonLink href={managePath(proof.id)} variant="secondary" size="small">
              {action}
            </ButtonLink>
            For the holder.
          </p>
        )}
      </div>
    </Card>
  );
}
