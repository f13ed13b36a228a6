import type { Exchange } from "./on-request";

/** Time for the caller to read the answer, which a reset connection would lose. */
const LINGER_MS = 2_000;

/** Node would go on reading a body that was refused or not wanted, however long it is. */
export function cutOffUnreadBody({ request, response }: Exchange): void {
  const { socket } = request;
  response.once("finish", () => {
    if (!request.complete) setTimeout(() => request.complete || socket.destroy(), LINGER_MS).unref();
  });
}
