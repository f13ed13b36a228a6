"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Problem } from "@/components/ui/problem";
import { PASSKEY_ID, passkeyPrivateKey } from "@/lib/browser/passkey/account";
import { saveFile } from "@/lib/browser/save-file";

export function PasskeyCard(): ReactNode {
  const { address, connector } = useAccount();
  const { mutate, isPending, error } = useMutation({
    mutationFn: async () =>
      saveFile(
        new File([`${await passkeyPrivateKey()}\n`], `sealstone-key-${address}.txt`, { type: "text/plain" }),
      ),
  });
  if (connector?.id !== PASSKEY_ID) return null;
  return (
    <Card title="Your passkey">
      <div className="space-y-4">
        <p>
          This account’s key comes from your passkey, which works only on this site’s name. If the passkey is
          lost, your proofs still stand, but only the exported key can revoke them or act as this account.
        </p>
        <p className="text-sm text-muted">
          Any Ethereum wallet can import the key. Whoever has it is you, so keep it as safe as a password.
        </p>
        <Button variant="secondary" busy={isPending} onClick={() => mutate()}>
          Export the key
        </Button>
        <Problem error={error} />
      </div>
    </Card>
  );
}
