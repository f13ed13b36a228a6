import type { LocalAccount, PrivateKeyAccount } from "viem";
import { privateKeyToAccount, privateKeyToAddress, toAccount } from "viem/accounts";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";
import { readSaved, writeSaved } from "../saved";
import { openPasskey, type Unlocked } from "./webauthn";

export const PASSKEY_ID = "sealstone-passkey";

/** Long enough that making an account and signing in take one prompt. */
const HOLD_KEY_MS = 60_000;

/** All that the browser keeps. The key itself is worked out anew from the passkey. */
interface Chosen {
  credentialId: Hex;
  address: Hex;
}

let chosen: Chosen | undefined;
let held: Hex | undefined;
let release: ReturnType<typeof setTimeout> | undefined;

export function choosePasskey({ credentialId, privateKey }: Unlocked): void {
  chosen = { credentialId, address: privateKeyToAddress(privateKey) };
  writeSaved("localStorage", "passkey", chosen);
  hold(privateKey);
}

/** Asks for the passkey whenever it signs. */
export function passkeyAccount(): LocalAccount {
  const signer = async (): Promise<PrivateKeyAccount> =>
    privateKeyToAccount(held ?? hold(await passkeyPrivateKey()));
  return toAccount({
    address: chosenPasskey().address,
    signMessage: async (message) => (await signer()).signMessage(message),
    signTypedData: async (data) => (await signer()).signTypedData(data),
    signTransaction: async (transaction, options) => (await signer()).signTransaction(transaction, options),
  });
}

/** Always asks for the passkey. */
export async function passkeyPrivateKey(): Promise<Hex> {
  const { credentialId, address } = chosenPasskey();
  const { privateKey } = await openPasskey(credentialId);
  if (privateKeyToAddress(privateKey) === address) return privateKey;
  throw new SealstoneError(
    "Conflict",
    `On this device the passkey gives another account than ${address}. Use the device that made it, or its exported key.`,
  );
}

function chosenPasskey(): Chosen {
  chosen ??= readSaved<Chosen>("localStorage", "passkey");
  if (chosen) return chosen;
  throw new SealstoneError("Unauthenticated", "Choose your passkey again.");
}

function hold(privateKey: Hex): Hex {
  clearTimeout(release);
  release = setTimeout(() => (held = undefined), HOLD_KEY_MS);
  return (held = privateKey);
}
