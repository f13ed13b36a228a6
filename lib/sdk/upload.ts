import { DetailedError, Upload } from "tus-js-client";
import { UPLOAD_CHUNK_BYTES } from "@/lib/core/values/limits";
import { apiUrl, type CallOptions, type ClientOptions, errorFromAnswer, unreachable } from "./http";

export interface UploadOptions extends CallOptions {
  proofId: string;
  /** A `File` in a browser. In Node, a `Buffer` or a stream from `fs.createReadStream`. */
  file: ConstructorParameters<typeof Upload>[0];
  onProgress?: (sentBytes: number, totalBytes: number) => void;
}

/** Hands a token's file to the delegate. It resumes after a lost connection and, in a browser, a reload. */
export async function publish(
  { options: client }: { options: ClientOptions },
  options: UploadOptions,
): Promise<void> {
  const { proofId, file, onProgress, signal } = options;
  const endpoint = apiUrl(client, "/uploads");
  const settled = new AbortController();

  await new Promise<void>((resolve, reject) => {
    const upload = new Upload(file, {
      endpoint,
      metadata: { proofId },
      // Small enough for the body limits of common proxies.
      chunkSize: UPLOAD_CHUNK_BYTES,
      retryDelays: [0, 1_000, 2_000, 5_000, 10_000, 20_000, 30_000],
      // A proof has one file, so its id names the upload whatever the file is called.
      fingerprint: async () => `${endpoint}#${proofId}`,
      removeFingerprintOnSuccess: true,
      onProgress,
      onSuccess: () => resolve(),
      onError: (error) => {
        const response = error instanceof DetailedError ? error.originalResponse : null;
        reject(
          response?.getStatus()
            ? errorFromAnswer(response.getStatus(), response.getBody())
            : unreachable(client, error),
        );
      },
    });
    const cancel = (): void => {
      reject(signal?.reason);
      void upload.abort();
    };
    signal?.addEventListener("abort", cancel, { signal: settled.signal });

    upload.findPreviousUploads().then(([previous]) => {
      if (signal?.aborted) return cancel();
      if (previous) upload.resumeFromPreviousUpload(previous);
      upload.start();
    }, reject);
  }).finally(() => settled.abort());
}
