import { createServer, request as forward, type ServerResponse } from "node:http";
import { closeServer, listenOnLoopback } from "@/lib/local/ports";

/** Answers a request in place of the real gateway, and returns whether it did. */
export type Fault = (path: string, response: ServerResponse) => unknown;

/** A gateway on loopback that relays to `target`, except where its `fault` answers. */
export async function startFaultyGateway(target: string) {
  const server = createServer((request, response) => {
    const { url = "", method, headers } = request;
    gateway.paths.push(url);
    if (gateway.fault?.(url, response)) return;
    const relayed = forward(target + url, { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    request.pipe(relayed.on("error", () => response.destroy()));
  });
  const gateway = {
    url: await listenOnLoopback(server),
    fault: undefined as Fault | undefined,
    paths: [] as string[],
    stop: () => closeServer(server),
  };
  return gateway;
}

export function onPath(part: string, answer: (response: ServerResponse) => unknown): Fault {
  return (path, response) => path.includes(part) && (answer(response), true);
}
