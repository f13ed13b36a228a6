import { BaseError, ContractFunctionRevertedError, getAbiItem, type PublicClient } from "viem";
import type { BatchBundle, Bundle, TokenBundle } from "@/lib/core/bundles/bundle";
import type { PublicationState } from "@/lib/core/proofs/proof";
import { dateFromSeconds, isoTime } from "@/lib/core/text/format";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import type { Evidence } from "@/lib/core/verdicts/verdict";
import { anchorAbi, registryAbi, routerAbi } from "../generated/abis";
import { roleIds } from "../roles";

/** What a contract of ours holds for a bundle. */
export interface ContractState {
  timestamp: bigint;
  status: Evidence["status"];
  /** The transactions in the bundle's block whose event shows the hash, or the root above it. */
  transactions: () => Promise<Hex[]>;
  /** Whoever deployed the contract could have made these up, so they are read only from a trusted one. */
  claims: () => Promise<Pick<Evidence, "issuer" | "publication">>;
}

/** A string says how the contract contradicts the bundle. */
export function readState(client: PublicClient, bundle: Bundle): Promise<ContractState | string> {
  return bundle.kind === "token" ? readToken(client, bundle) : readStamp(client, bundle);
}

const publicationStates: PublicationState[] = ["none", "paid", "pending", "verified", "failed", "expired"];

async function readToken(client: PublicClient, bundle: TokenBundle): Promise<ContractState | string> {
  const registry = { address: bundle.contract, abi: registryAbi };
  const id = BigInt(bundle.tokenId);
  const proof = await client
    .readContract({ ...registry, functionName: "getProof", args: [id] })
    .catch(noSuchToken);
  if (!proof) return `The contract has no token ${id}.`;
  if (proof.hash !== bundle.hash) return `Token ${id} certifies another hash than the bundle says.`;

  return {
    timestamp: proof.timestamp,
    status: {
      revocation: revocationAt(proof.revokedAt),
      nextId: proof.next === 0n ? null : `${proof.next}`,
      deleted: proof.deleted,
    },
    async transactions() {
      const event = getAbiItem({ abi: registryAbi, name: "ProofCreated" });
      const logs = await client.getLogs({ ...inBlock(bundle), event, args: { id, hash: bundle.hash } });
      return logs.map((log) => log.transactionHash);
    },
    async claims() {
      const router = await client.readContract({ ...registry, functionName: "router" });
      const state = await client.readContract({
        address: router,
        abi: routerAbi,
        functionName: "verificationState",
        args: [id],
      });
      return {
        issuer: { address: proof.issuer, approved: await isApproved(client, bundle.contract, proof.issuer) },
        publication: { state: publicationStates[state] ?? "none" },
      };
    },
  };
}

async function readStamp(client: PublicClient, bundle: BatchBundle): Promise<ContractState | string> {
  const anchor = { address: bundle.contract, abi: anchorAbi };
  const { root, issuer, nullifier } = bundle.batch;
  const [timestamp] = await client.readContract({ ...anchor, functionName: "getBatch", args: [root] });
  if (timestamp === 0n) return "The contract has no batch with the bundle's root.";

  return {
    timestamp,
    status: await client.readContract({ ...anchor, functionName: "revokedAt", args: [nullifier] }).then(
      (seconds) => ({ revocation: revocationAt(seconds) }),
      () => ({ unknown: "The node did not say whether the stamp is revoked." }),
    ),
    async transactions() {
      const event = getAbiItem({ abi: anchorAbi, name: "BatchAnchored" });
      const logs = await client.getLogs({ ...inBlock(bundle), event, args: { root } });
      return logs.map((log) => log.transactionHash);
    },
    async claims() {
      const registry = await client.readContract({ ...anchor, functionName: "registry" });
      const address = issuer === ZERO_ADDRESS ? null : issuer;
      const approved = address !== null && (await isApproved(client, registry, address));
      return { issuer: { address, approved, vouched: true }, publication: { state: "none" } };
    },
  };
}

// Asking by block, and not by transaction, works on a node that has pruned its transaction index.
function inBlock({ contract, blockNumber }: Bundle): { address: Hex; fromBlock: bigint; toBlock: bigint } {
  return { address: contract, fromBlock: BigInt(blockNumber), toBlock: BigInt(blockNumber) };
}

function revocationAt(seconds: bigint): Evidence["status"]["revocation"] {
  return seconds === 0n ? null : { at: isoTime(dateFromSeconds(seconds)), reason: "" };
}

function isApproved(client: PublicClient, registry: Hex, account: Hex): Promise<boolean> {
  return client.readContract({
    address: registry,
    abi: registryAbi,
    functionName: "hasRole",
    args: [roleIds.issuer, account],
  });
}

function noSuchToken(error: unknown): undefined {
  const revert =
    error instanceof BaseError ? error.walk((cause) => cause instanceof ContractFunctionRevertedError) : null;
  if ((revert as ContractFunctionRevertedError | null)?.data?.errorName === "ProofNotFound") return undefined;
  throw error;
}
