import { quote, SealstoneError } from "@/lib/core/errors";
import { SealstoneClient } from "@/lib/sdk/client";
import type { CommonOptions } from "./output";

export function connect({ url }: CommonOptions): SealstoneClient {
  if (!/^https?:\/\//i.test(url.trim()) || !URL.canParse(url)) {
    throw new SealstoneError(
      "InvalidInput",
      `${quote(url)} is not a site's address. Begin it with https:// or http://.`,
    );
  }
  return new SealstoneClient({ url: url.trim(), apiKey: process.env.SEALSTONE_API_KEY });
}
