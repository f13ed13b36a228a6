import { getAbiItem } from "viem";
import { routerAbi } from "@/lib/chain/generated/abis";
import type { AnvilClient } from "./state-saver";

const EVENTS = [
  getAbiItem({ abi: routerAbi, name: "VerificationPaid" }),
  getAbiItem({ abi: routerAbi, name: "FileSubmitted" }),
  getAbiItem({ abi: routerAbi, name: "VerificationSettled" }),
] as const;

/** The last second of the open window that closes first, on any router. Infinity if none is open at `now`. */
export async function nextDeadline(client: AnvilClient, now: number): Promise<number> {
  const deadlines = new Map<string, number>();
  for (const { address, args } of await client.getLogs({ events: EVENTS, fromBlock: 0n, strict: true }))
    deadlines.set(`${address} ${args.id}`, "deadline" in args ? Number(args.deadline) : Infinity);
  return [...deadlines.values()].reduce(
    (first, next) => (next >= now ? Math.min(first, next) : first),
    Infinity,
  );
}
