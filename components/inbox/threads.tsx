import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fold } from "@/components/ui/fold";
import { Paged } from "@/components/ui/paged";
import type { Message, Thread } from "@/lib/core/messages/message";
import { formatTime, plural, shorten } from "@/lib/core/text/format";
import type { Messenger } from "@/lib/sdk/messages/messenger";
import { Compose } from "./compose";
import { MessageView } from "./message-view";

export function Threads({ messenger, unread }: { messenger: Messenger; unread: number }): ReactNode {
  const [openId, setOpenId] = useState<string>();
  if (openId)
    return (
      <ThreadView
        key={messenger.keys.id}
        messenger={messenger}
        id={openId}
        onBack={() => setOpenId(undefined)}
      />
    );
  return (
    <Card title="Messages" aside={unread > 0 && <Badge tone="info">{unread} unread</Badge>}>
      <div className="space-y-4">
        <Fold label="New message">
          <Compose messenger={messenger} />
        </Fold>
        <Paged<Thread> path="/threads" empty="No messages yet. Others write to you by your wallet’s address.">
          {(threads) => (
            <ul aria-label="Threads" className="divide-y divide-line">
              {threads.map(({ id, others, messages, unread, lastAt }) => (
                <li key={id} className="flex items-center justify-between gap-4 py-3">
                  <button
                    type="button"
                    className="min-w-0 cursor-pointer text-left"
                    onClick={() => setOpenId(id)}
                  >
                    <span className={`link line-clamp-1 ${unread > 0 ? "font-semibold" : ""}`}>
                      With {others.map(shorten).join(", ") || "yourself"}
                    </span>
                    <span className="text-sm text-muted">
                      {plural(messages, "message")}, the last on {formatTime(lastAt)}
                    </span>
                  </button>
                  {unread > 0 && <Badge tone="info">{unread} new</Badge>}
                </li>
              ))}
            </ul>
          )}
        </Paged>
      </div>
    </Card>
  );
}

function ThreadView({
  messenger,
  id,
  onBack,
}: {
  messenger: Messenger;
  id: string;
  onBack: () => void;
}): ReactNode {
  return (
    <Card
      title="Thread, newest first"
      aside={
        <Button autoFocus variant="secondary" size="small" onClick={onBack}>
          All messages
        </Button>
      }
    >
      <Paged<Message> path={`/threads/${id}`} empty="This thread is empty.">
        {(messages) => (
          <>
            <Fold
              label={`Reply to ${(messages[0]?.to.length ?? 0) > 1 ? "everyone on the last message" : "this"}`}
            >
              <Compose messenger={messenger} replyTo={messages[0]} />
            </Fold>
            <ol aria-label="Messages" className="divide-y divide-line">
              {messages.map((message) => (
                <MessageView key={message.id} messenger={messenger} message={message} />
              ))}
            </ol>
          </>
        )}
      </Paged>
    </Card>
  );
}
