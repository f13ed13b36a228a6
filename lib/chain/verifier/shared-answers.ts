import { createPublicClient, custom, type PublicClient } from "viem";
import type { RpcCall } from "../rpc-endpoint";

export type SharedAnswers = Map<string, Promise<unknown>>;

/** The bundles of one batch ask a node the same things, but for their own revocation. A failure is not kept. */
export function sharing(client: PublicClient, node: string, answers: SharedAnswers): PublicClient {
  function request({ method, params }: RpcCall): Promise<unknown> {
    const key = JSON.stringify([node, method, params]);
    const known = answers.get(key);
    if (known) return known;
    const answer: Promise<unknown> = client.request({ method, params } as never);
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
    return answer;
  }
  return createPublicClient({ transport: custom({ request }, { retryCount: 0 }), ccipRead: false });
}
