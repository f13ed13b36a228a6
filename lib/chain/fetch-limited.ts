import { concat } from "viem";

const PATIENCE_MS = 15_000;

/** For a service that may be slow or lie: it follows no redirect, and gives up past a size and a time. */
export async function fetchLimited(
  url: string,
  maxBytes: number,
  init: RequestInit = {},
): Promise<{ status: number; bytes: Uint8Array }> {
  const response = await fetch(url, { redirect: "error", signal: AbortSignal.timeout(PATIENCE_MS), ...init });
  const reader = response.body?.getReader();
  const pieces: Uint8Array[] = [new Uint8Array()];
  for (let size = 0; reader;) {
    const { value } = await reader.read();
    if (!value) break;
    if ((size += value.length) > maxBytes) {
      await reader.cancel();
      throw new Error(`${new URL(url).host} answered with more than ${maxBytes} bytes.`);
    }
    pieces.push(value);
  }
  return { status: response.status, bytes: concat(pieces) };
}
