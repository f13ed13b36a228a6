import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { Input } from "@/components/ui/field";
import { SealstoneError } from "@/lib/core/errors";
import { coinsOf, formatWei } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { parseAmount } from "@/lib/core/values/amount";
import type { AdminCalls } from "./calls";
import { ChangeForm } from "./change-form";
import type { Change } from "./use-change";
import type { ChainSettings } from "./use-settings";

interface MoneyFormProps {
  settings: ChainSettings;
  calls: AdminCalls;
  currency: string;
}

export function PricesForm({
  settings: { mintPrice, verificationPrice },
  calls,
  currency,
}: MoneyFormProps): ReactNode {
  function plan(field: (name: string) => string): Change {
    const [mint, verification] = [parseAmount(field("mint")), parseAmount(field("verification"))];
    return {
      call: calls.setPrices(mint, verification),
      done: `Certifying now costs ${formatWei(mint, currency)}, and publishing ${formatWei(verification, currency)}.`,
    };
  }
  return (
    <ChangeForm name="prices" button="Set the prices" plan={plan}>
      <div key={`${mintPrice} ${verificationPrice}`} className="grid gap-4 sm:grid-cols-2">
        <Input
          name="mint"
          label={`To certify a file (${currency})`}
          inputMode="decimal"
          defaultValue={coinsOf(mintPrice)}
        />
        <Input
          name="verification"
          label={`To publish a file (${currency})`}
          inputMode="decimal"
          defaultValue={coinsOf(verificationPrice)}
        />
      </div>
    </ChangeForm>
  );
}

export function WithdrawalForm({ settings: { fees }, calls, currency }: MoneyFormProps): ReactNode {
  const { address } = useAccount();
  const available = formatWei(fees, currency);

  function plan(field: (name: string) => string): Change {
    const [to, wei] = [parseAddress(field("to")), parseAmount(field("amount"))];
    if (wei === 0n) throw new SealstoneError("InvalidInput", "Choose an amount above zero.");
    if (wei > fees) throw new SealstoneError("InvalidInput", `Only ${available} can be withdrawn.`);
    const amount = formatWei(wei, currency);
    const body = (
      <p>
        It goes to <span className="font-mono text-sm break-all">{to}</span>, and cannot be called back.
      </p>
    );
    return {
      call: calls.withdraw(to, wei),
      done: `${amount} was withdrawn.`,
      question: { title: `Withdraw ${amount}?`, body, action: "Withdraw" },
    };
  }

  return (
    <ChangeForm name="withdrawal" button="Withdraw fees" plan={plan}>
      <p>
        <span className="font-serif text-2xl font-semibold">{available}</span>{" "}
        <span className="text-muted">can be withdrawn</span>
      </p>
      <div className="grid gap-4 sm:grid-cols-[10rem_1fr]">
        <Input
          key={`${fees}`}
          name="amount"
          label={`Amount (${currency})`}
          inputMode="decimal"
          defaultValue={coinsOf(fees)}
        />
        <Input name="to" label="Send to" spellCheck={false} defaultValue={address} />
      </div>
    </ChangeForm>
  );
}
