import { route } from "@/lib/server/platform/http/route";
import { handleUploadRequest } from "@/lib/server/publishing/tus";

export const OPTIONS = route({
  summary: "Describe the upload protocol, tus 1.0",
  response: "text/plain",
  handle: ({ request }) => handleUploadRequest(request),
});

export const POST = route({
  summary: "Begin a resumable upload of the file of the token in the metadata key proofId",
  quota: { name: "new uploads", limit: 2_000, seconds: 600 },
  idempotent: true,
  response: "text/plain",
  handle: ({ request }) => handleUploadRequest(request),
});
