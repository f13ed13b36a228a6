import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { SealstoneError } from "@/lib/core/errors";
import { type Device, parseDeviceKeys } from "@/lib/core/messages/device";
import { decodeText } from "@/lib/core/text/decode";
import { formatDay } from "@/lib/core/text/format";
import type { Page } from "@/lib/core/values/page";
import { callApi } from "@/lib/sdk/http";
import { createDevice, devicesOf, revokeDevice } from "@/lib/sdk/messages/devices";
import { Messenger } from "@/lib/sdk/messages/messenger";
import { unreadableFile } from "./files";
import { type CommonOptions, exitStatus, plain, printJson, report } from "./output";
import { connect } from "./site";
import { accountFor } from "./wallet";

export type DeviceOptions = CommonOptions & { rpc?: string };

export const deviceFile = (): string =>
  process.env.SEALSTONE_DEVICE || path.join(homedir(), ".config/sealstone/device.json");

export async function openMessenger(options: DeviceOptions): Promise<Messenger> {
  const file = deviceFile();
  if (!existsSync(file))
    throw new SealstoneError(
      "InvalidInput",
      `There is no device at ${file}. Run \`sealstone device add\`, or set SEALSTONE_DEVICE.`,
    );
  const bytes = await readFile(file).catch((cause: unknown) => Promise.reject(unreadableFile(file, cause)));
  return new Messenger(connect(options), parseDeviceKeys(decodeText(bytes, file)), options.rpc);
}

export async function add(name: string, options: CommonOptions): Promise<void> {
  const [client, file] = [connect(options), deviceFile()];
  if (existsSync(file))
    throw new SealstoneError(
      "InvalidInput",
      `${file} holds a device already. Set SEALSTONE_DEVICE to another file.`,
    );
  await mkdir(path.dirname(file), { recursive: true });
  const keys = await createDevice(client, accountFor((await client.config()).chainId), name);
  await writeFile(file, JSON.stringify(keys), { flag: "wx", mode: 0o600 }).catch(async (cause: Error) => {
    // Otherwise senders would encrypt for a key that nobody has.
    await revokeDevice(client, keys.id);
    throw new SealstoneError("InvalidInput", `${file} cannot be written: ${cause.message}`);
  });
  if (options.json) printJson({ id: keys.id, owner: keys.owner, file });
  else console.log(keys.id);
  report(`Its keys are in ${file}. Whoever has that file can read what is sent to this device.`);
}

export async function list(address: string | undefined, options: DeviceOptions): Promise<void> {
  const client = connect(options);
  const devices = address
    ? await devicesOf(client, address, { chainId: (await client.config()).chainId, rpcUrl: options.rpc })
    : (await callApi<Page<Device>>(client.options, "/devices")).items;
  if (options.json) printJson(devices);
  else
    for (const { id, name = "", createdAt, revokedAt } of devices)
      console.log(
        plain(`${id}  ${revokedAt ? "revoked" : "added"} ${formatDay(revokedAt ?? createdAt)}  ${name}`),
      );
  if (devices.some(({ revokedAt }) => !revokedAt)) return;
  report(`${address ?? "This account"} has no devices, so nothing can be sent to it.`);
  process.exitCode = exitStatus.no;
}

export async function revoke(id: string, options: CommonOptions): Promise<void> {
  const device = await revokeDevice(connect(options), id);
  if (options.json) printJson(device);
  report("Revoked. The site no longer gives it to senders. It can still open what was sent to it before.");
}
