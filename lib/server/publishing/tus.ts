import { STATUS_CODES } from "node:http";
import { ERRORS, Server } from "@tus/server";
import { type ErrorCode, SealstoneError } from "@/lib/core/errors";
import { type Problem, PROBLEM_TYPE, problemOf } from "../platform/http/problem";
import { singleton } from "../platform/singleton";
import { admitUpload, finishUpload, parseProofId } from "./accept-upload";
import { incomingStore, newUploadId, UPLOAD_ID } from "./incoming-store";

const server = singleton(
  "tus",
  () =>
    new Server({
      path: "/api/v1/uploads",
      datastore: incomingStore(),
      relativeLocation: true,
      namingFunction: (_, metadata) => newUploadId(parseProofId(metadata?.proofId)),
      getFileIdFromRequest: (_, id) => (id && UPLOAD_ID.test(id) ? id : undefined),
      // Only the proof's id is kept. A file's name or type is neither trusted nor needed.
      onUploadCreate: (_, upload) =>
        admitUpload(upload).then(() => ({ metadata: { proofId: parseProofId(upload.metadata?.proofId) } })),
      onUploadFinish: (_, upload) => finishUpload(upload).then(() => ({})),
      onIncomingRequest: (request, id) =>
        request.method === "HEAD" ? finishIfComplete(id) : Promise.resolve(),
      onResponseError: (_, error) => {
        const problem =
          "status_code" in error ? protocolProblem(error.status_code, error.body) : problemOf(error);
        return { status_code: problem.status, body: JSON.stringify(problem) };
      },
    }),
);

/** A client that hears "complete" stops, so an upload that was cut off after its last byte is judged first. */
async function finishIfComplete(id: string): Promise<void> {
  const upload = await incomingStore().getUpload(id);
  if (upload.offset === upload.size) await finishUpload(upload);
}

const CODES: Record<number, ErrorCode> = {
  404: "NotFound",
  409: "Conflict",
  410: "NotFound",
  413: "TooLarge",
};

function protocolProblem(status: number, text: string): Problem {
  const code =
    CODES[status] ?? (status === ERRORS.UNKNOWN_ERROR.status_code ? "InternalError" : "InvalidInput");
  return { type: "about:blank", title: STATUS_CODES[status] ?? code, status, code, detail: text.trim() };
}

/** Java's HTTP client has no PATCH, so tus lets a POST stand for another method. */
export function withOverriddenMethod({ url, headers, body, signal }: Request): Request {
  const method = headers.get("x-http-method-override")?.toUpperCase() ?? "";
  if (!["PATCH", "HEAD", "DELETE", "OPTIONS"].includes(method)) {
    throw new SealstoneError(
      "InvalidInput",
      "A POST to an upload needs the header X-HTTP-Method-Override, with PATCH, HEAD, DELETE or OPTIONS.",
    );
  }
  const content = method === "PATCH" && { body, duplex: "half" };
  return new Request(url, { method, headers, signal, ...content });
}

/** Speaks tus 1.0, with every error as a problem document. */
export async function handleUploadRequest(request: Request): Promise<Response> {
  const response = await server().handleWeb(request);
  if (response.status < 400) return response;
  const { status, headers } = response;
  const text = await response.text();
  headers.set("content-type", PROBLEM_TYPE);
  headers.delete("content-length");
  // The library answers a malformed header without asking onResponseError.
  const body = text.startsWith("{") ? text : JSON.stringify(protocolProblem(status, text));
  return new Response(body, { status, headers });
}
