import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Fold } from "@/components/ui/fold";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { ArweaveIdForm, type ArweaveIdFormProps } from "./arweave-id-form";

export function ReplaceId(props: ArweaveIdFormProps): ReactNode {
  const { revision } = useSiteConfig();
  return (
    <Card>
      <Fold small label="Is that the wrong Arweave id?">
        {revision >= 2 ? (
          <>
            <p className="text-sm">
              Until the oracle has decided, you can replace it up to five times, with no new fee. The check
              then starts again.
            </p>
            <ArweaveIdForm {...props} button="Replace the id" />
          </>
        ) : (
          <p className="text-sm">
            This site’s contracts cannot replace an id. Once the check fails or its window closes, you can pay
            again and give another.
          </p>
        )}
      </Fold>
    </Card>
  );
}
