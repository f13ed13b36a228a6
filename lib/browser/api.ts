import { SealstoneClient } from "@/lib/sdk/client";

/** The API of the site that served this page. */
export const api = new SealstoneClient({ url: "" });
