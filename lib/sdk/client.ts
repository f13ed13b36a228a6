import type { Bundle } from "@/lib/core/bundles/bundle";
import { isSealstoneError } from "@/lib/core/errors";
import type { BundleItem, HashVerdict, PackedBundles } from "@/lib/core/bundles/many";
import { unpackBundles } from "@/lib/core/bundles/packed";
import type { Proof, PublicationState, Situation, StampProof, Verification } from "@/lib/core/proofs/proof";
import type { PublicConfig } from "@/lib/core/site/public-config";
import type { StampReceipt } from "@/lib/core/stamps/stamp";
import { pause } from "@/lib/core/timing/pause";
import { parseHash } from "@/lib/core/values/hash";
import { BUNDLES_PER_REQUEST, HASHES_PER_VERIFICATION } from "@/lib/core/values/limits";
import { eachItem, type Page } from "@/lib/core/values/page";
import { partsOf } from "@/lib/core/values/parts";
import { type ApiRequest, callApi, type CallOptions, type ClientOptions, newIdempotencyKey } from "./http";

export interface ProofQuery {
  owner?: string;
  issuer?: string;
  q?: string;
  status?: "standing" | "revoked" | "superseded" | "deleted";
  publication?: PublicationState;
  /** Proofs that this address has confirmed. */
  confirmer?: string;
  /** Proofs that stand, and that this address has not confirmed. */
  awaiting?: string;
  cursor?: string;
  limit?: number;
}

export interface StampOptions extends CallOptions {
  secret?: string;
  /** One for each hash, in place of `secret`. The same hash and secret never make a second stamp. */
  secrets?: string[];
  urgent?: boolean;
  unlisted?: boolean;
  /** Give your own to make a rerun of your whole program safe. Retries within a call always are. */
  idempotencyKey?: string;
}

export interface WaitOptions extends CallOptions {
  intervalMs?: number;
  onProof?: (proof: Proof) => void;
}

type Bytes = Uint8Array<ArrayBuffer>;

function proofFile(client: ClientOptions, id: string, name: string, request?: ApiRequest): Promise<Bytes> {
  return callApi(client, `/proofs/${encodeURIComponent(id)}/${name}`, { ...request, binary: true });
}

/** A question that is a POST only for its size. */
function askMany<T>(client: ClientOptions, path: string, body: object, signal?: AbortSignal): Promise<T> {
  return callApi<T>(client, path, { method: "POST", body, repeatable: true, signal });
}

/** The typed HTTP client. In a page of the site: `new SealstoneClient({ url: "" })`. */
export class SealstoneClient {
  constructor(readonly options: ClientOptions) {}

  config(call?: CallOptions): Promise<PublicConfig> {
    return callApi(this.options, "/config", call);
  }

  async verify(
    hash: string,
    { issuer, signal }: CallOptions & { issuer?: string } = {},
  ): Promise<Verification> {
    return callApi(this.options, `/verify/${parseHash(hash)}`, { query: { issuer }, signal });
  }

  /** The verdict on each of any number of hashes, in the order given. */
  async verifyMany(
    hashes: string[],
    { issuer, signal }: CallOptions & { issuer?: string } = {},
  ): Promise<HashVerdict[]> {
    const items: HashVerdict[] = [];
    for (const part of partsOf(hashes.map(parseHash), HASHES_PER_VERIFICATION)) {
      const body = { hashes: part, issuer: issuer || undefined };
      items.push(...(await askMany<{ items: HashVerdict[] }>(this.options, "/verify", body, signal)).items);
    }
    return items;
  }

  getProof(id: string, call?: CallOptions): Promise<Proof> {
    return callApi(this.options, `/proofs/${encodeURIComponent(id)}`, call);
  }

  listProofs(query: ProofQuery = {}, call?: CallOptions): Promise<Page<Proof>> {
    return callApi(this.options, "/proofs", { query, ...call });
  }

  /** Every token that matches, newest first. */
  proofs(query: Omit<ProofQuery, "cursor"> = {}, call?: CallOptions): AsyncGenerator<Proof> {
    return eachItem((cursor) => this.listProofs({ limit: 100, ...query, cursor }, call));
  }

  /** Every stamp of the API key's account, newest first. */
  stamps(call?: CallOptions): AsyncGenerator<StampProof> {
    return eachItem((cursor) =>
      callApi<Page<StampProof>>(this.options, "/account/stamps", { query: { limit: 100, cursor }, ...call }),
    );
  }

  /** Timestamps up to 10,000 hashes for free. Keep each receipt's secret: it cannot be shown again. */
  async stamp(
    hashes: string[],
    { signal, idempotencyKey = newIdempotencyKey(), ...options }: StampOptions = {},
  ): Promise<StampReceipt[]> {
    const request = {
      method: "POST",
      body: { hashes, ...options },
      headers: { "idempotency-key": idempotencyKey },
      signal,
    } as const;
    return (await callApi<{ items: StampReceipt[] }>(this.options, "/stamps", request)).items;
  }

  revoke(stamp: { nullifier: string; secret: string; message?: string }, call?: CallOptions): Promise<Proof> {
    const { nullifier, secret, message } = stamp;
    return callApi(this.options, "/proofs/revoke", {
      method: "POST",
      body: { nullifier, secret, message },
      repeatable: true,
      ...call,
    });
  }

  /** Where the proof's issuer stands on its file now, and the verdict on that file. */
  getSituation(id: string, call?: CallOptions): Promise<Situation> {
    return callApi(this.options, `/proofs/${encodeURIComponent(id)}/situation`, call);
  }

  getBundle(id: string, call?: CallOptions): Promise<Bundle> {
    return callApi(this.options, `/proofs/${encodeURIComponent(id)}/bundle`, call);
  }

  /** For each of any number of ids, in the order given, its `bundle` or the `error` that says why it has none. */
  async getBundles(ids: string[], { signal }: CallOptions = {}): Promise<BundleItem[]> {
    const items: BundleItem[] = [];
    for (const part of partsOf(ids, BUNDLES_PER_REQUEST)) {
      const body = { ids: part, packed: true };
      items.push(
        ...unpackBundles(await askMany<PackedBundles>(this.options, "/proofs/bundles", body, signal)),
      );
    }
    return items;
  }

  /** The PDF certificate. `hash` is the file's, for a record whose file the site cannot name. */
  getCertificate(id: string, { hash, signal }: CallOptions & { hash?: string } = {}): Promise<Bytes> {
    return proofFile(this.options, id, "certificate.pdf", { query: { hash }, signal });
  }

  /** The OpenTimestamps proof of the proof's hash. It throws `Conflict` until a calendar has answered. */
  getOts(id: string, call?: CallOptions): Promise<Bytes> {
    return proofFile(this.options, id, "timestamp.ots", call);
  }

  /** The RFC 4998 record, with the token of the earliest authority, or of the one with that number from 1. */
  getEvidenceRecord(
    id: string,
    { authority, signal }: CallOptions & { authority?: number } = {},
  ): Promise<Bytes> {
    return proofFile(this.options, id, "evidence.ers", { query: { authority }, signal });
  }

  /** Polls until the proof is as wanted, through outages and while a new token is not yet indexed. */
  async waitForProof(
    id: string,
    until: (proof: Proof) => boolean,
    options: WaitOptions = {},
  ): Promise<Proof> {
    const { signal, intervalMs = 500, onProof } = options;
    for (;;) {
      try {
        const proof = await this.getProof(id, { signal });
        onProof?.(proof);
        if (until(proof)) return proof;
      } catch (error) {
        if (!isSealstoneError(error, "ProofNotFound") && !isSealstoneError(error, "Unavailable")) throw error;
      }
      await pause(intervalMs, signal);
    }
  }
}
