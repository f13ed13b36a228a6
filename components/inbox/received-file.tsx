import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { Remarks } from "@/components/proof/remarks";
import { VerdictBanner } from "@/components/proof/verdict-banner";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { CancellableProgress } from "@/components/ui/progress";
import { UserText } from "@/components/ui/user-text";
import { NO_BUNDLE } from "@/components/verify/bundle-fields";
import { checkBundle } from "@/components/verify/check-bundle";
import { withSiteWord } from "@/components/verify/site-word";
import { saveFile, saveJson } from "@/lib/browser/save-file";
import { useAnswer } from "@/lib/browser/use-answer";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { onlyReading } from "@/lib/core/files/readings";
import { formatBytes } from "@/lib/core/text/format";
import type { Messenger, Opened } from "@/lib/sdk/messages/messenger";

interface ReceivedFileProps {
  messenger: Messenger;
  opened: Opened;
  /** Fetches the file without being asked. */
  eager: boolean;
  /** Shown once the whole message is here: its file too, if it has one. */
  children: ReactNode;
}

/** Decrypts a message's file, and verifies it against the proof that came with it. */
export function ReceivedFile({ messenger, opened, eager, children }: ReceivedFileProps): ReactNode {
  const { file, bundle } = opened.content;
  const site = useSiteConfig();
  const [attempt, setAttempt] = useState(eager ? 1 : 0);
  const [progress, setProgress] = useState(0);
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  const decrypted = useAnswer(
    useMemo(() => {
      if (!file || attempt === 0) return undefined;
      return async () => {
        const { signal } = (running.current = new AbortController());
        const chunks: Uint8Array<ArrayBuffer>[] = [];
        let done = 0;
        for await (const chunk of messenger.readFile(opened, { signal })) {
          done += chunk.length;
          if (chunks.push(chunk as Uint8Array<ArrayBuffer>) % 64 === 0) setProgress(done / file.size);
        }
        // With no type of its own, a browser only saves it.
        return new File(chunks, file.name, { type: "application/octet-stream" });
      };
    }, [messenger, opened, file, attempt]),
  );
  const isWhole = !file || decrypted.value !== undefined;
  const proof = useAnswer(
    useMemo(
      () =>
        bundle && isWhole
          ? () =>
              checkBundle(
                new File([JSON.stringify(bundle)], "bundle"),
                NO_BUNDLE,
                file && onlyReading(file.hash),
                site,
              ).then((checked) => withSiteWord(checked, site))
          : undefined,
      [bundle, isWhole, file, site],
    ),
  );
  function cancel(): void {
    running.current?.abort();
    setAttempt(0);
  }

  return (
    <>
      {file && (
        <p className="font-medium">
          <UserText>{file.name}</UserText>{" "}
          <span className="font-normal text-muted">({formatBytes(file.size)})</span>
        </p>
      )}
      {decrypted.waiting && <CancellableProgress label="Decrypting" value={progress} onCancel={cancel} />}
      <Problem error={decrypted.error ?? proof.error} />
      {proof.waiting && <Notice icon="spinner">Checking its proof…</Notice>}
      {proof.value && (
        <VerdictBanner {...proof.value.headline} heading="h3">
          <Remarks remarks={proof.value.remarks} />
          <p className="text-sm wrap-anywhere">
            On {proof.value.result.chainName}.{" "}
            {proof.value.result.checks.find(({ name }) => name === "issuer")?.message}
          </p>
        </VerdictBanner>
      )}
      {decrypted.value && !bundle && <Notice>It came with no proof.</Notice>}
      <div className="flex flex-wrap gap-2 empty:hidden">
        {!isWhole && !decrypted.waiting && (
          <Button size="small" onClick={() => setAttempt(attempt + 1)}>
            Decrypt and verify the file
          </Button>
        )}
        {decrypted.value && (
          <Button size="small" onClick={() => saveFile(decrypted.value as File)}>
            Save the file
          </Button>
        )}
        {bundle && isWhole && (
          <Button
            variant="secondary"
            size="small"
            onClick={() => saveJson(`${file?.name ?? "proof"}.sealstone.json`, bundle)}
          >
            Save its bundle
          </Button>
        )}
        {isWhole && children}
      </div>
    </>
  );
}
