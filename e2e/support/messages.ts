import { createDevice, Messenger } from "@/lib/sdk";
import { newAccount } from "./session";

/** A new account with one device. */
export async function newCorrespondent(url, account = undefined, scopes = ["messages"]) {
  const user = await newAccount(url, scopes, account);
  const addDevice = async () =>
    new Messenger(user.client, await createDevice(user.client, user.account, "Test"));
  return { ...user, addDevice, messenger: await addDevice() };
}

export async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
