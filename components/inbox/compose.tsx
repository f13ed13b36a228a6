import { useQuery } from "@tanstack/react-query";
import { type FormEvent, type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { DropZone } from "@/components/ui/drop-zone";
import { Input, Textarea } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { Progress } from "@/components/ui/progress";
import { api } from "@/lib/browser/api";
import { hashFiles } from "@/lib/browser/hashing/hash-files";
import { useWork } from "@/lib/browser/use-account-api";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { MAX_FILE_BYTES, type Message } from "@/lib/core/messages/message";
import { formatBytes, plural, shorten } from "@/lib/core/text/format";
import type { Messenger } from "@/lib/sdk/messages/messenger";
import { resolveRecipients } from "@/lib/sdk/messages/send";

interface ComposeProps {
  messenger: Messenger;
  /** The message that this answers. It goes to everyone on that one. */
  replyTo?: Message;
  /** The proof that goes with it. Otherwise a file goes with its leading proof, if it has one. */
  proofId?: string;
}

export function Compose({ messenger, replyTo, proofId }: ComposeProps): ReactNode {
  const [draft, setDraft] = useState<{ to: string; text: string; file?: File }>({ to: "", text: "" });
  const [progress, setProgress] = useState(0);
  const running = useRef<AbortController>(null);
  const quota = useQuery({ queryKey: ["account", "quota"], queryFn: () => messenger.quota() }).data;

  const send = useWork(async () => {
    const { signal } = (running.current = new AbortController());
    setProgress(0);
    const to = replyTo ? othersOn(replyTo, messenger.keys.owner) : await reachable(messenger, draft.to);
    const bundle = proofId ? await api.getBundle(proofId) : await bundleFor(draft.file, signal);
    const message = await messenger.send(
      { ...draft, to, bundle, replyTo: replyTo?.id },
      { signal, onProgress: setProgress },
    );
    setDraft({ to: "", text: "" });
    return message;
  });
  const missed =
    send.data?.deliveries
      .filter(({ state }) => state === "no-devices")
      .map(({ address }) => shorten(address)) ?? [];

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    send.mutate();
  }

  return (
    <form onSubmit={onSubmit} className="space-y-4">
      {!replyTo && (
        <Input
          label="To"
          hint="Wallet addresses or saved groups, with commas between."
          required
          spellCheck={false}
          value={draft.to}
          onChange={({ target }) => setDraft({ ...draft, to: target.value })}
        />
      )}
      <Textarea
        label={replyTo ? "Your reply" : "Message"}
        rows={3}
        value={draft.text}
        onChange={({ target }) => setDraft({ ...draft, text: target.value })}
      />
      <DropZone
        compact
        title={proofId ? "Drop the file that this proof is for" : "Attach a file (optional)"}
        hint={
          draft.file
            ? `“${draft.file.name}”, ${formatBytes(draft.file.size)}.`
            : "Up to 256 MiB. It is encrypted before it leaves this device."
        }
        onFiles={([file]) => setDraft({ ...draft, file })}
      />
      {send.isPending ? (
        <div className="flex items-center gap-4">
          <Progress label="Encrypting and sending" value={progress} />
          <Button
            variant="secondary"
            size="small"
            onClick={() => running.current?.abort(new Error("Cancelled. Nothing was delivered."))}
          >
            Cancel
          </Button>
        </div>
      ) : (
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
          <Button type="submit">{replyTo ? "Send the reply" : "Send privately"}</Button>
          {draft.file && (
            <Button variant="quiet" size="small" onClick={() => setDraft({ ...draft, file: undefined })}>
              Remove the file
            </Button>
          )}
          {quota && (
            <p className="text-sm text-muted">
              Left today: {plural(quota.messages.remaining, "message")},{" "}
              {formatBytes(quota.kibibytes.remaining * 1024)}.
            </p>
          )}
        </div>
      )}
      <Problem error={send.error} />
      {send.data && (
        <Notice tone={missed.length > 0 ? "warning" : "success"} title="Sent">
          {missed.length > 0
            ? `These have no devices, and did not get it: ${missed.join(", ")}.`
            : "Your inbox shows when it is read."}
        </Notice>
      )}
    </form>
  );
}

function othersOn({ from, to }: Message, me: string): string[] {
  const others = [from, ...to].filter((address) => address !== me);
  return others.length > 0 ? others : [me];
}

/** Stops before a file is uploaded that nobody could open. */
async function reachable(messenger: Messenger, typed: string): Promise<string[]> {
  const names = typed.split(/[,;\n]|(?<=0x\w{40})\s|\s(?=0x)/).filter((name) => name.trim());
  const to = await resolveRecipients(api, names);
  for (const address of to) if ((await messenger.devicesOf(address)).length > 0) return to;
  throw new Error(
    `${to.length > 1 ? "None of them has a device" : `${to[0]} has no devices`}, so nothing was sent. Ask them to open ${location.origin}/inbox and set one up.`,
  );
}

async function bundleFor(file: File | undefined, signal: AbortSignal): Promise<Bundle | undefined> {
  const [hashed] = file && file.size <= MAX_FILE_BYTES ? (await hashFiles([file], { signal })).hashed : [];
  const proof =
    hashed &&
    (await api.verify(hashed.hash)).proofs.find(({ kind, existedAt }) => kind !== "record" && existedAt);
  return proof && api.getBundle(proof.id);
}
