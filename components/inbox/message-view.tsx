import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useCallback, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { JsonText } from "@/components/ui/json-text";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { UserText } from "@/components/ui/user-text";
import { saveJson } from "@/lib/browser/save-file";
import { useWork } from "@/lib/browser/use-account-api";
import { useAnswer } from "@/lib/browser/use-answer";
import { useSigner } from "@/lib/browser/wallet/use-signer";
import { approvalPath } from "@/lib/core/agents/intent";
import { deliveryWords, type Message } from "@/lib/core/messages/message";
import { formatDay, formatTime, shorten } from "@/lib/core/text/format";
import type { Messenger, Opened } from "@/lib/sdk/messages/messenger";
import { ReceivedFile } from "./received-file";

/** A larger file is fetched only while its message is unread, or on request. */
const EAGER_BYTES = 16 * 1024 ** 2;

export function MessageView({ messenger, message }: { messenger: Messenger; message: Message }): ReactNode {
  const queries = useQueryClient();
  const me = messenger.keys.owner;
  // Its delivery states keep changing, and that must not decrypt it again.
  const [first] = useState(message);
  const isUnread = first.deliveries.some(({ address, state }) => address === me && state !== "read");
  const {
    value: opened,
    error,
    waiting,
  } = useAnswer(
    useCallback(async () => {
      const result = await messenger.open(first);
      if (isUnread)
        void messenger.markRead(first).then(
          () => queries.invalidateQueries({ queryKey: ["account"] }),
          () => {},
        );
      return result;
    }, [messenger, first, isUnread, queries]),
  );
  const { from, sentAt, senderDevice } = message;
  return (
    <li className="space-y-3 py-4">
      <p className="text-sm text-muted">
        From {from === me ? "you" : <span className="font-mono break-all text-ink">{from}</span>},{" "}
        {sentAt && formatTime(sentAt)}. {!message.expired && `Kept until ${formatDay(message.expiresAt)}.`}
      </p>
      {waiting && <Notice icon="spinner">Decrypting…</Notice>}
      <Problem error={error} />
      {opened && senderDevice.revokedAt && (
        <Notice tone="warning">
          The device that signed this was revoked on {formatDay(senderDevice.revokedAt)}.
        </Notice>
      )}
      {opened?.content.text && (
        <p>
          <UserText>{opened.content.text}</UserText>
        </p>
      )}
      {opened?.content.intent && (
        <>
          <JsonText value={opened.content.intent.details} />
          <AppLink href={approvalPath(opened.content.intent.id)} className="link font-medium">
            Review this request
          </AppLink>
        </>
      )}
      {opened && (
        <ReceivedFile
          messenger={messenger}
          opened={opened}
          eager={isUnread || first.fileBytes <= EAGER_BYTES}
        >
          <Acknowledge messenger={messenger} opened={{ ...opened, message }} />
        </ReceivedFile>
      )}
      {from === me && <Deliveries messenger={messenger} message={message} opened={opened} />}
    </li>
  );
}

function Acknowledge({ messenger, opened }: { messenger: Messenger; opened: Opened }): ReactNode {
  const signer = useSigner();
  const acknowledge = useWork(() => messenger.acknowledge(opened, signer));
  const own = opened.message.deliveries.find(({ address }) => address === messenger.keys.owner);
  if (!own) return null;
  if (own.acknowledgement) return <Badge tone="success">You acknowledged it</Badge>;
  return (
    <>
      <Button
        variant="secondary"
        size="small"
        busy={acknowledge.isPending}
        onClick={() => acknowledge.mutate()}
      >
        Sign that I received it
      </Button>
      <Problem error={acknowledge.error} />
    </>
  );
}

function Deliveries({
  messenger,
  message,
  opened,
}: {
  messenger: Messenger;
  message: Message;
  opened?: Opened;
}): ReactNode {
  const save = useWork(async (address: string) =>
    saveJson(
      `delivery-${message.id}-${address}.json`,
      await messenger.proofOfDelivery(opened as Opened, address),
    ),
  );
  return (
    <>
      <ul aria-label="Deliveries" className="space-y-1 text-sm">
        {message.deliveries.map(({ address, state, acknowledgement }) => (
          <li key={address} title={address}>
            <span className="font-mono">{shorten(address)}</span>:{" "}
            {acknowledgement ? "Acknowledged" : deliveryWords[state]}.{" "}
            {acknowledgement && opened && (
              <button
                type="button"
                className="link"
                disabled={save.isPending}
                onClick={() => save.mutate(address)}
              >
                Save the proof of delivery before the message expires
              </button>
            )}
          </li>
        ))}
      </ul>
      <Problem error={save.error} />
    </>
  );
}
