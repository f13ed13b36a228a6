import { createHash, timingSafeEqual } from "node:crypto";
import { SealstoneError } from "@/lib/core/errors";
import { config } from "../settings/config";
import { documented } from "./security";

export function bearerToken(request: Request): string | undefined {
  return /^Bearer\s+(\S+)\s*$/i.exec(request.headers.get("authorization") ?? "")?.[1];
}

export const workerSecret = documented([{ workerSecret: [] }], async (request) => {
  const [given, secret] = [bearerToken(request), config().WORKER_SECRET];
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  if (given && secret && timingSafeEqual(digest(given), digest(secret))) return;
  throw new SealstoneError(
    "Unauthenticated",
    "Send the server's WORKER_SECRET as `Authorization: Bearer SECRET`.",
  );
});
