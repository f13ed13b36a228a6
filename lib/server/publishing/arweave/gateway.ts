import { z } from "zod";
import { isArweaveId } from "@/lib/core/publication/arweave-id";
import { request, requestJson, unexpectedAnswer } from "./request";

const MAX_BUNDLE_DEPTH = 8;
const QUERY = "query ($id: ID!) { transaction(id: $id) { data { size } block { height } bundledIn { id } } }";

const transactionSchema = z.object({
  data: z.object({ size: z.coerce.number().int().nonnegative() }),
  block: z.object({ height: z.number() }).nullable(),
  // Some gateways give an empty id in place of null.
  bundledIn: z.object({ id: z.string().refine((id) => id === "" || isArweaveId(id)) }).nullable(),
});
const queryAnswerSchema = z.object({ data: z.object({ transaction: transactionSchema.nullable() }) });
const infoSchema = z.object({ height: z.number() });
const statusSchema = z.object({ number_of_confirmations: z.number() });

/** The data's size once it is settled, and undefined until then. Throws if the gateway cannot say. */
export async function settledSize(gateway: string, id: string, needed: number): Promise<number | undefined> {
  const item = await findTransaction(gateway, id);
  if (!item?.block) return undefined;

  // Only the outermost bundle is a transaction of the network itself, with confirmations.
  let outermost = id;
  let parent = item.bundledIn?.id;
  for (let depth = 0; parent && depth < MAX_BUNDLE_DEPTH; depth++) {
    outermost = parent;
    parent = (await findTransaction(gateway, parent))?.bundledIn?.id;
  }
  return (await countConfirmations(gateway, outermost)) >= needed ? item.data.size : undefined;
}

/** Whether any gateway has seen the data in a block. Undefined if none answers. */
export async function isMined(gateways: string[], id: string): Promise<boolean | undefined> {
  const answers = await Promise.all(
    gateways.map((gateway) => findTransaction(gateway, id).catch(() => undefined)),
  );
  if (answers.every((answer) => answer === undefined)) return undefined;
  return answers.some((transaction) => transaction?.block);
}

/** The newest block that any gateway knows, or 0 if none says. */
export async function networkHeight(gateways: string[]): Promise<number> {
  const answers = await Promise.all(
    gateways.map((gateway) => requestJson(`${gateway}/info`).catch(() => undefined)),
  );
  return Math.max(...answers.map((answer) => infoSchema.safeParse(answer?.body).data?.height ?? 0));
}

export async function findTransaction(
  gateway: string,
  id: string,
): Promise<z.infer<typeof transactionSchema> | null> {
  const { status, body } = await requestJson(`${gateway}/graphql`, {
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: QUERY, variables: { id } }),
  });
  const answer = queryAnswerSchema.safeParse(body).data;
  if (status !== 200 || !answer) throw unexpectedAnswer(gateway, status);
  return answer.data.transaction;
}

async function countConfirmations(gateway: string, id: string): Promise<number> {
  const { status, body } = await requestJson(`${gateway}/tx/${id}/status`);
  if (status === 202 || status === 404) return 0;
  const answer = statusSchema.safeParse(body).data;
  if (status !== 200 || !answer) throw unexpectedAnswer(gateway, status);
  return answer.number_of_confirmations;
}

/** A gateway can serve data that it has not indexed. One byte is enough to tell. */
export async function servesData(gateway: string, id: string): Promise<boolean> {
  const response = await request(`${gateway}/raw/${id}`, { headers: { range: "bytes=0-0" } });
  response.destroy();
  return response.statusCode === 200 || response.statusCode === 206;
}
