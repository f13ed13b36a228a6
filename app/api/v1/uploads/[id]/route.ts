import { route } from "@/lib/server/platform/http/route";
import { handleUploadRequest, withOverriddenMethod } from "@/lib/server/publishing/tus";

const tusRoute = (summary: string): ReturnType<typeof route> =>
  route({ summary, response: "text/plain", handle: ({ request }) => handleUploadRequest(request) });

export const OPTIONS = tusRoute("Describe the upload protocol, tus 1.0");
export const HEAD = tusRoute("Ask how much of an upload has arrived");
export const PATCH = tusRoute("Send the next part of an upload");
export const DELETE = tusRoute("Give up an unfinished upload");
export const POST = route({
  summary: "Stand for the method in X-HTTP-Method-Override, for a client that cannot send PATCH",
  response: "text/plain",
  handle: ({ request }) => handleUploadRequest(withOverriddenMethod(request)),
});
