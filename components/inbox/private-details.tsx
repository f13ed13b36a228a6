import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { JsonText } from "@/components/ui/json-text";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { SignInGate } from "@/components/wallet/sign-in-gate";
import { callSite } from "@/lib/browser/api";
import { useMessenger } from "@/lib/browser/wallet/use-device";
import type { DecidedIntent } from "@/lib/core/agents/intent";
import { detailsHashOf } from "@/lib/core/messages/content";
import type { Message } from "@/lib/core/messages/message";
import type { Page } from "@/lib/core/values/page";

const NOT_HERE =
  "This request has private details, and none has reached this device. Do not approve what you have not read.";

/** The details that an agent sent to its reviewers alone, shown only if they are the ones that the intent names. */
export function PrivateDetails({ asked }: { asked: DecidedIntent }): ReactNode {
  return (
    <SignInGate purpose="read its private details">
      <Card title="Private details">
        <Decrypted asked={asked} />
      </Card>
    </SignInGate>
  );
}

function Decrypted({ asked: { id, intent } }: { asked: DecidedIntent }): ReactNode {
  const messenger = useMessenger();
  const query = useQuery({
    queryKey: ["details", id, messenger?.keys.id],
    retry: false,
    async queryFn() {
      const { items } = await callSite<Page<Message>>("/messages", { query: { intentId: id } });
      if (!messenger || items.length === 0) return null;
      for (const message of items) {
        const secret = (await messenger.open(message)).content.intent;
        if (secret && detailsHashOf(secret) === intent.detailsHash) return secret;
      }
      throw new Error(
        "The details that were sent to you are not the ones that this request names. Do not approve it.",
      );
    },
  });
  return (
    <Loaded query={query}>
      {(secret) =>
        secret ? (
          <>
            <JsonText value={secret.details} />
            <p className="mt-3 text-sm text-muted">
              They match the hash in the request, so your signature covers them. The server cannot read them.
            </p>
          </>
        ) : (
          <Notice tone="warning">{NOT_HERE}</Notice>
        )
      }
    </Loaded>
  );
}
