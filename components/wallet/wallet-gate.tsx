import { useConnectModal } from "@rainbow-me/rainbowkit";
import type { ReactNode } from "react";
import { useAccount, useConnect, useDisconnect } from "wagmi";
import { Button } from "@/components/ui/button";
import { Icon } from "@/components/ui/icon";
import { DEMO_WALLET_ID } from "@/lib/browser/wallet/demo-wallet";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { shorten } from "@/lib/core/text/format";
import { PasskeyChoice } from "./passkey-choice";

/** Shows its children, the controls that need a wallet, once one is connected. Until then it offers one. */
export function WalletGate({ children }: { children: ReactNode }): ReactNode {
  const { address, connector } = useAccount();
  const { disconnect, connectors } = useDisconnect();
  if (!address) return <ConnectButtons />;
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3">
      {children}
      <p className="flex flex-wrap items-center gap-x-2 text-sm text-muted">
        <Icon name="wallet" className="size-4" />
        {connector?.name}
        <span className="font-mono" title={address}>
          {shorten(address)}
        </span>
        <button
          type="button"
          className="link py-1"
          onClick={() => connectors.forEach((connector) => disconnect({ connector }))}
        >
          Disconnect
        </button>
      </p>
    </div>
  );
}

function ConnectButtons(): ReactNode {
  const { openConnectModal } = useConnectModal();
  const { connect, connectors } = useConnect();
  const connector = connectors.find(({ id }) => id === DEMO_WALLET_ID);
  // The server has no connectors, and must render the same buttons as the browser.
  const demo = useSiteConfig().demoKey !== null;
  return (
    <div>
      <div className="grid gap-2 sm:flex">
        {demo && <Button onClick={() => connector && connect({ connector })}>Use the demo wallet</Button>}
        <Button
          variant={demo ? "secondary" : "primary"}
          disabled={!openConnectModal}
          onClick={openConnectModal}
        >
          Connect a wallet
        </Button>
      </div>
      {demo && (
        <p className="mt-2 text-sm text-muted">
          The demo wallet holds play money, and needs nothing installed.
        </p>
      )}
      <div className="mt-3">
        <PasskeyChoice />
      </div>
    </div>
  );
}
