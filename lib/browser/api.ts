import { SealstoneClient } from "@/lib/sdk/client";
import { type ApiRequest, callApi } from "@/lib/sdk/http";

/** The API of the site that served this page. */
export const api = new SealstoneClient({ url: "", retries: 1 });

/** Calls a route that serves this site's own pages, and that the SDK has no method for. */
export function callSite<T>(path: string, request?: ApiRequest): Promise<T> {
  return callApi(api.options, path, request);
}
