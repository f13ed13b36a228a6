import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { createSiweMessage } from "viem/siwe";
import { useAccount, useConfig, useSignMessage, useSwitchChain } from "wagmi";
import { connect, getAccount } from "wagmi/actions";
import type { Hex } from "@/lib/core/values/hash";
import { callSite } from "../api";
import { explainSigningFailure } from "./explain-failure";
import { useSiteConfig } from "./site-config";

export interface Session {
  /** The connected wallet, if it is signed in. A session of another address does not count. */
  address: Hex | undefined;
  loading: boolean;
  busy: boolean;
  error?: string;
  signIn: () => void;
  /** Connects a wallet that is on the site's chain, and signs in with it. */
  signInWith: (connectorId: string) => void;
  signOut: () => void;
}

export function useSession(): Session {
  const site = useSiteConfig();
  const wallet = useAccount();
  const wagmi = useConfig();
  const queries = useQueryClient();
  const { signMessageAsync } = useSignMessage();
  const { switchChainAsync } = useSwitchChain();
  const session = useQuery({
    queryKey: ["session"],
    queryFn: () => callSite<{ address: Hex | null }>("/auth/session"),
  });

  async function signIn(address: Hex): Promise<void> {
    // A contract wallet's signature holds on one chain only.
    if (getAccount(wagmi).chainId !== site.chainId) await switchChainAsync({ chainId: site.chainId });
    const { nonce } = await callSite<{ nonce: string }>("/auth/nonce", { method: "POST" });
    const message = createSiweMessage({
      address,
      nonce,
      chainId: site.chainId,
      domain: location.host,
      uri: location.origin,
      version: "1",
      statement: "Sign in to Sealstone. This costs nothing and sends no transaction.",
    });
    await callSite("/auth/sign-in", {
      method: "POST",
      body: { message, signature: await signMessageAsync({ message }) },
    });
  }

  async function signInWith(id: string): Promise<void> {
    const connector = wagmi.connectors.find((known) => known.id === id);
    if (connector && wallet.connector?.id !== id) await connect(wagmi, { connector });
    const { address } = getAccount(wagmi);
    if (address) await signIn(address);
  }

  const change = useMutation({
    mutationFn: (act: () => Promise<void>) => act(),
    // What one account loaded must not show to the next.
    onSuccess: () => queries.resetQueries(),
  });

  return {
    address: session.data?.address === wallet.address ? wallet.address : undefined,
    loading: session.isPending,
    busy: change.isPending,
    error: change.error ? explainSigningFailure(change.error) : undefined,
    signIn: () => wallet.address && change.mutate(() => signIn(wallet.address as Hex)),
    signInWith: (id) => change.mutate(() => signInWith(id)),
    signOut: () => change.mutate(() => callSite<void>("/auth/sign-out", { method: "POST" })),
  };
}
