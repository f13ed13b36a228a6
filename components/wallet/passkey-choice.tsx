import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useConnect } from "wagmi";
import { Button } from "@/components/ui/button";
import { Fold } from "@/components/ui/fold";
import { Problem } from "@/components/ui/problem";
import { choosePasskey, PASSKEY_ID } from "@/lib/browser/passkey/account";
import { createPasskey, openPasskey, type Unlocked } from "@/lib/browser/passkey/webauthn";

export function PasskeyChoice(): ReactNode {
  const { connectAsync, connectors } = useConnect();
  const { mutate, isPending, error } = useMutation({
    async mutationFn(unlock: () => Promise<Unlocked>): Promise<void> {
      choosePasskey(await unlock());
      const connector = connectors.find(({ id }) => id === PASSKEY_ID);
      if (connector) await connectAsync({ connector });
    },
  });
  return (
    <Fold small label="No wallet? Use a passkey">
      <p className="text-sm text-muted">
        Your fingerprint, face or PIN unlocks an account whose key never leaves this device. If you lose the
        passkey, nobody can restore the account, this site included. So export its key under Account, and keep
        it safe.
      </p>
      <div className="grid gap-2 sm:flex">
        <Button variant="secondary" disabled={isPending} onClick={() => mutate(createPasskey)}>
          Create an account
        </Button>
        <Button variant="secondary" disabled={isPending} onClick={() => mutate(() => openPasskey())}>
          I have a passkey
        </Button>
      </div>
      <Problem error={error} />
    </Fold>
  );
}
