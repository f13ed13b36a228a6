import { quote, SealstoneError } from "@/lib/core/errors";
import type { Network } from "./networks";

function preset(
  chainId: number,
  chainName: string,
  currency: string,
  rpcUrl: string,
  explorerUrl: string,
): Network {
  return { chainId, chainName, currency, rpcUrl, explorerUrl };
}

/** The built-in network list, with each network's public endpoint. */
export const presets = {
  ethereum: preset(1, "Ethereum", "ETH", "https://ethereum.reth.rs/rpc", "https://etherscan.io"),
  sepolia: preset(
    11155111,
    "Sepolia test network",
    "ETH",
    "https://11155111.rpc.thirdweb.com",
    "https://sepolia.etherscan.io",
  ),
  polygon: preset(137, "Polygon", "POL", "https://polygon.drpc.org", "https://polygonscan.com"),
  amoy: preset(
    80002,
    "Amoy test network",
    "POL",
    "https://polygon-amoy.drpc.org",
    "https://amoy.polygonscan.com",
  ),
  arbitrum: preset(42161, "Arbitrum One", "ETH", "https://arb1.arbitrum.io/rpc", "https://arbiscan.io"),
  optimism: preset(10, "OP Mainnet", "ETH", "https://mainnet.optimism.io", "https://optimistic.etherscan.io"),
  base: preset(8453, "Base", "ETH", "https://mainnet.base.org", "https://basescan.org"),
};

export function presetOf(chainId: number): Network | undefined {
  return Object.values(presets).find((network) => network.chainId === chainId);
}

export function presetNamed(name: string): Network {
  const found = Object.entries(presets).find(([key]) => key === name.trim().toLowerCase());
  if (found) return found[1];
  throw new SealstoneError(
    "InvalidInput",
    `${quote(name)} is not a built-in network. They are ${Object.keys(presets).join(", ")}. Any other works by its RPC URL.`,
  );
}

/** The endpoint that a verifier asks: the one given, or else the chain's public one. */
export function rpcUrlFor(chainId: number, given: string | undefined): string | undefined {
  return given?.trim() || presetOf(chainId)?.rpcUrl;
}
