import { generateHybridIdentity, identityToRecipient } from "age-encryption";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { checkSignature, signatureDoubts } from "@/lib/chain/typed-signature";
import { SealstoneError } from "@/lib/core/errors";
import { type Device, deviceIdOf, type DeviceKeys, deviceTypedData } from "@/lib/core/messages/device";
import { parseAddress } from "@/lib/core/values/address";
import type { Hex } from "@/lib/core/values/hash";
import type { Page } from "@/lib/core/values/page";
import type { Signer } from "@/lib/core/values/signing";
import type { SealstoneClient } from "../client";
import { callApi, create } from "../http";

/** Makes a key pair, has the wallet sign its public half, and registers that. Keep the result: it is the only copy. */
export async function createDevice(
  client: SealstoneClient,
  wallet: Signer & { address: string },
  name: string,
): Promise<DeviceKeys> {
  const [{ chainId }, identity, signingKey] = [
    await client.config(),
    await generateHybridIdentity(),
    generatePrivateKey(),
  ];
  const owner = parseAddress(wallet.address);
  const keys = {
    owner,
    recipient: await identityToRecipient(identity),
    signer: privateKeyToAddress(signingKey),
  };
  const signature = await wallet.signTypedData(deviceTypedData(chainId, keys));
  await create(client.options, "/devices", { ...keys, name, signature });
  return {
    format: "sealstone-device",
    version: 1,
    id: deviceIdOf(keys),
    owner,
    chainId,
    identity,
    signingKey,
  };
}

/** The devices that an address can be written to. It throws if the address has not signed one of them. */
export async function devicesOf(
  client: SealstoneClient,
  address: string,
  chain: { chainId: number; rpcUrl?: string },
): Promise<Device[]> {
  const owner = parseAddress(address);
  const { items } = await callApi<Page<Device>>(client.options, `/addresses/${owner}/devices`);
  for (const device of items) await assertSignedBy(owner, device, chain);
  return items.filter(({ revokedAt }) => !revokedAt);
}

export async function assertSignedBy(
  owner: Hex,
  device: Device,
  { chainId, rpcUrl }: { chainId: number; rpcUrl?: string },
): Promise<void> {
  // The owner is the caller's, and not the one that the server names.
  const data = deviceTypedData(chainId, { ...device, owner });
  const found = await checkSignature(owner, data, device.signature, () => rpcUrl);
  if (found === "signed") return;
  const advice = found === "forged" ? "" : ` ${signatureDoubts[found]}`;
  // An outage passes, and must not make a reader skip the message for good.
  if (found === "no-answer")
    throw new SealstoneError("Unavailable", `A device of ${owner} could not be checked.${advice}`);
  throw new SealstoneError(
    "Forbidden",
    `The server gave a device key that ${owner} has not signed, so it is refused.${advice}`,
  );
}

export function revokeDevice(client: SealstoneClient, id: string): Promise<Device> {
  return callApi(client.options, `/devices/${encodeURIComponent(id.trim())}`, {
    method: "DELETE",
    repeatable: true,
  });
}
