import { Encrypter } from "age-encryption";
import { hashTypedData } from "viem";
import type { z } from "zod";
import { SealstoneError } from "@/lib/core/errors";
import {
  type Device,
  deviceIdOf,
  type deviceInput,
  deviceTypedData,
  MAX_DEVICES,
} from "@/lib/core/messages/device";
import { isoTime } from "@/lib/core/text/format";
import type { Hex } from "@/lib/core/values/hash";
import type { Page } from "@/lib/core/values/page";
import { isSignedBy } from "../accounts/signatures";
import { atomically, db } from "../platform/db/client";
import type { Device as DeviceRow } from "../platform/db/generated/client";
import { inTurn } from "../platform/db/lock";
import { config } from "../platform/settings/config";

export async function addDevice(owner: Hex, input: z.infer<typeof deviceInput>): Promise<Device> {
  const keys = { ...input, owner };
  if (!(await isSignedBy(owner, hashTypedData(deviceTypedData(config().CHAIN_ID, keys)), input.signature)))
    throw new SealstoneError("Forbidden", `These keys are not signed by ${owner}, whose account this is.`);
  await assertUsable(input.recipient);
  const id = deviceIdOf(keys);
  return inTurn(`devices of ${owner}`, async () => {
    const known = await db().device.findUnique({ where: { id } });
    // The signature is public, so anyone with the account's session could send it again.
    if (known?.revokedAt)
      throw new SealstoneError("Conflict", "This device was revoked for good. Make new keys.");
    if (!known && (await db().device.count({ where: { owner, revokedAt: null } })) >= MAX_DEVICES)
      throw new SealstoneError(
        "Conflict",
        `An address has at most ${MAX_DEVICES} devices. Revoke one first.`,
      );
    return presentOwn(known ?? (await atomically((tx) => tx.device.create({ data: { id, ...keys } }))));
  });
}

/** A key that age refuses would stop every message that names its owner. */
async function assertUsable(recipient: string): Promise<void> {
  try {
    const encrypter = new Encrypter();
    encrypter.addRecipient(recipient);
    await encrypter.encrypt("");
  } catch (cause) {
    throw new SealstoneError("InvalidInput", "recipient: age cannot encrypt to this key.", { cause });
  }
}

export async function ownDevices(owner: Hex): Promise<Page<Device>> {
  const orderBy = [{ revokedAt: { sort: "desc", nulls: "first" } }, { createdAt: "desc" }] as const;
  return {
    items: (
      await db().device.findMany({ where: { owner }, orderBy: [...orderBy], take: 3 * MAX_DEVICES })
    ).map(presentOwn),
    nextCursor: null,
  };
}

export async function activeDevices(owners: string[]): Promise<Device[]> {
  return (
    await db().device.findMany({
      where: { owner: { in: owners }, revokedAt: null },
      orderBy: { createdAt: "asc" },
    })
  ).map(presentDevice);
}

export async function revokeDevice(owner: Hex, id: string): Promise<Device> {
  await db().device.updateMany({ where: { id, owner, revokedAt: null }, data: { revokedAt: new Date() } });
  const row = await db().device.findFirst({ where: { id, owner } });
  if (!row) throw new SealstoneError("NotFound", "You have no device with that id.");
  return presentOwn(row);
}

export function presentDevice({
  id,
  owner,
  recipient,
  signer,
  signature,
  createdAt,
  revokedAt,
}: DeviceRow): Device {
  const keys = { owner: owner as Hex, recipient, signer: signer as Hex, signature: signature as Hex };
  return { id, ...keys, createdAt: isoTime(createdAt), revokedAt: revokedAt && isoTime(revokedAt) };
}

const presentOwn = (row: DeviceRow): Device => ({ ...presentDevice(row), name: row.name });
