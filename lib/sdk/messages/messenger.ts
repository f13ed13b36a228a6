import type { ProofOfDelivery } from "@/lib/chain/verifier/verify-delivery";
import type { DecidedIntent, IntentInput } from "@/lib/core/agents/intent";
import { isSealstoneError, SealstoneError } from "@/lib/core/errors";
import { acknowledgementTypedData, type Content, detailsHashOf } from "@/lib/core/messages/content";
import type { Device, DeviceKeys } from "@/lib/core/messages/device";
import { type Allowances, type Message, PART_BYTES } from "@/lib/core/messages/message";
import { exactJson } from "@/lib/core/text/exact-json";
import { pause } from "@/lib/core/timing/pause";
import { parseAddress } from "@/lib/core/values/address";
import type { Page } from "@/lib/core/values/page";
import type { Signer } from "@/lib/core/values/signing";
import type { SealstoneClient } from "../client";
import { Authority } from "../guard";
import { type ApiRequest, callApi, type CallOptions } from "../http";
import { assertSignedBy, devicesOf } from "./devices";
import { openContent, openFile } from "./sealing";
import { type Draft, randomHex, sendMessage, type SendOptions } from "./send";

export interface Opened {
  message: Message;
  content: Content;
}

/** One that cannot be opened has a `problem`, so that it does not hold up those after it. */
export type Incoming = { cursor: string; message: Message } & (
  { content: Content; problem?: undefined } | { content?: undefined; problem: SealstoneError }
);

const POLL_MS = 1_000;

/** Sends and receives as one device. The client's API key needs the scope `messages`. */
export class Messenger {
  /** `rpcUrl` is a node that you trust, to check the devices of contract wallets. */
  constructor(
    readonly client: SealstoneClient,
    readonly keys: DeviceKeys,
    readonly rpcUrl?: string,
  ) {}

  devicesOf(address: string): Promise<Device[]> {
    return devicesOf(this.client, address, { chainId: this.keys.chainId, rpcUrl: this.rpcUrl });
  }

  /** Encrypts for every device of each recipient. Read `deliveries` for those who have none. */
  send(draft: Draft, options?: SendOptions): Promise<Message> {
    return sendMessage(this, draft, options);
  }

  get(id: string, call?: CallOptions): Promise<Message> {
    return this.#call(`/messages/${encodeURIComponent(id)}`, call);
  }

  quota(call?: CallOptions): Promise<Allowances> {
    return this.#call("/inbox/quota", call);
  }

  /** Decrypts a message, and checks that its sender signed it for these recipients. */
  async open(message: Message, call?: CallOptions): Promise<Opened> {
    await assertSignedBy(message.from, message.senderDevice, {
      chainId: this.keys.chainId,
      rpcUrl: this.rpcUrl,
    });
    return { message, content: await openContent(await this.#part(message, 0, call), message, this.keys) };
  }

  /** The file's bytes, in flat memory. Keep them only if this ends without an error. */
  async *readFile({ message, content }: Opened, call?: CallOptions): AsyncGenerator<Uint8Array> {
    if (!content.file) throw new SealstoneError("NotFound", "This message has no file.");
    yield* openFile(this.#fileParts(message, call), content.file);
  }

  markRead({ id }: Message): Promise<Message> {
    return this.#call(`/messages/${id}/read`, { method: "POST", repeatable: true });
  }

  /** Messages after a cursor, oldest first. With `wait` it goes on, through outages, until the signal aborts. */
  async *incoming({
    after = "0",
    wait,
    signal,
  }: CallOptions & { after?: string; wait?: boolean } = {}): AsyncGenerator<Incoming> {
    while (!signal?.aborted) {
      try {
        const { items, nextCursor } = await this.#call<Page<Message>>("/messages", {
          query: { after },
          signal,
        });
        for (const message of items) {
          yield { ...(await this.#openOrExplain(message, { signal })), cursor: message.cursor as string };
          after = message.cursor as string;
        }
        if (nextCursor) continue;
        if (!wait) return;
      } catch (error) {
        if (!signal?.aborted && !(wait && isSealstoneError(error) && error.temporary)) throw error;
      }
      await pause(POLL_MS, signal);
    }
  }

  /** Sends, and waits for the first reply from one of the recipients. Give a signal to bound the wait. */
  async request(draft: Draft, options: SendOptions = {}): Promise<Opened> {
    const sent = await this.send(draft, options);
    if (sent.deliveries.every(({ state }) => state === "no-devices"))
      throw new SealstoneError("Conflict", "No recipient has a device, so no reply can come.");
    while (Date.now() < Date.parse(sent.expiresAt)) {
      const { items } = await this.#call<Page<Message>>("/messages", {
        query: { replyTo: sent.id },
        signal: options.signal,
      }).catch((error: unknown) =>
        isSealstoneError(error) && error.temporary ? { items: [] } : Promise.reject(error),
      );
      const reply = items.find(({ from, replyTo }) => sent.to.includes(from) && replyTo === sent.id);
      if (reply) return this.open(reply, options);
      await pause(POLL_MS, options.signal);
    }
    throw new SealstoneError("Conflict", "The message expired with no reply.");
  }

  /** Binds details to an intent by their hash. `onApproval` sends them to its reviewers, and fits `guard`'s option. */
  withDetails(
    intent: IntentInput,
    details: unknown,
    salt: string = randomHex(),
  ): { intent: IntentInput; onApproval: (asked: DecidedIntent) => Promise<Message> } {
    const secret = { salt, details: JSON.parse(exactJson(details)) };
    return {
      intent: { ...intent, detailsHash: detailsHashOf(secret) },
      onApproval: ({ id, approval }) =>
        this.send({
          to: approval?.requirements.flatMap(({ reviewers }) => reviewers) ?? [],
          intent: { id, ...secret },
        }),
    };
  }

  /** Asks with details that only the reviewers can read, and waits for the decision. */
  async requestApproval(intent: IntentInput, details: unknown, call?: CallOptions): Promise<DecidedIntent> {
    const [authority, bound] = [new Authority(this.client), this.withDetails(intent, details)];
    const asked = await authority.ask(bound.intent, call);
    if (asked.decision === "APPROVAL_REQUIRED") await bound.onApproval(asked);
    return authority.waitForDecision(asked, call);
  }

  /** The wallet signs that it has received this. The site stamps that, which gives the sender a proof of delivery. */
  async acknowledge({ message }: Opened, wallet: Signer): Promise<Message> {
    const { chainId, owner: recipient } = this.keys;
    const facts = {
      chainId,
      recipient,
      messageId: message.id,
      sender: message.from,
      contentHash: message.contentHash,
    };
    const signature = await wallet.signTypedData(acknowledgementTypedData(facts));
    return this.#call(`/messages/${message.id}/acknowledgement`, {
      method: "POST",
      body: { signature },
      repeatable: true,
    });
  }

  /** It holds the message in the clear, so save it before the message expires. */
  async proofOfDelivery({ message, content }: Opened, address: string): Promise<ProofOfDelivery> {
    const recipient = parseAddress(address);
    const { acknowledgement } =
      (await this.get(message.id)).deliveries.find((it) => it.address === recipient) ?? {};
    if (!acknowledgement)
      throw new SealstoneError("Conflict", `${recipient} has not acknowledged this message.`);
    const { signature, stampId } = acknowledgement;
    await this.client
      .waitForProof(stampId, (stamp) => stamp.final, { signal: AbortSignal.timeout(10_000) })
      .catch(() => {
        throw new SealstoneError(
          "Unavailable",
          "The acknowledgement's stamp is not final on the chain yet. Try again later.",
        );
      });
    return {
      format: "sealstone-delivery",
      version: 1,
      content,
      recipient,
      signature,
      bundle: await this.client.getBundle(stampId),
    };
  }

  #openOrExplain(
    message: Message,
    call: CallOptions,
  ): Promise<Opened | { message: Message; problem: SealstoneError }> {
    return this.open(message, call).catch((problem: unknown) =>
      isSealstoneError(problem) && !problem.temporary ? { message, problem } : Promise.reject(problem),
    );
  }

  async *#fileParts(message: Message, call?: CallOptions): AsyncGenerator<Uint8Array> {
    for (let number = 1; number <= Math.ceil(message.fileBytes / PART_BYTES); number++)
      yield await this.#part(message, number, call);
  }

  #part({ id }: Message, number: number, call?: CallOptions): Promise<Uint8Array> {
    return this.#call(`/messages/${encodeURIComponent(id)}/parts/${number}`, { ...call, binary: true });
  }

  #call<T>(path: string, request?: ApiRequest): Promise<T> {
    return callApi(this.client.options, path, request);
  }
}
