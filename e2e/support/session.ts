import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { createSiweMessage } from "viem/siwe";
import { SealstoneClient } from "@/lib/sdk/client";

/** A new wallet with no funds, which is enough to sign in, and has used no quota. */
export const randomAccount = () => privateKeyToAccount(generatePrivateKey());

/** Calls the API as a page of the site would. `headers` may hold a cookie or a key. */
export function caller(url, headers = {}) {
  return async function call(method, path, body = undefined, more = {}) {
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { origin: url, ...headers, ...more },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = /json(;|$)/.test(response.headers.get("content-type")) && text !== "";
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };
}

/** `account` needs only `address` and `signMessage`, so a contract wallet serves too. */
export async function signedMessage(url, account, changes = {}) {
  const { nonce } = (await caller(url)("POST", "/auth/nonce")).body;
  const fields = {
    address: account.address,
    chainId: 31337,
    domain: new URL(url).host,
    uri: url,
    version: "1",
    nonce,
  };
  const message = createSiweMessage({ ...fields, ...changes });
  return { message, signature: await account.signMessage({ message }) };
}

/** Signs in, and returns a `caller` that carries the session's cookie. */
export async function signIn(url, account) {
  const answer = await caller(url)("POST", "/auth/sign-in", await signedMessage(url, account));
  if (answer.status !== 200) throw new Error(answer.body.detail);
  const cookie = answer.headers.get("set-cookie").split(";")[0];
  return Object.assign(caller(url, { cookie }), { cookie });
}

/** A new wallet that is signed in and has an API key. */
export async function newAccount(url, scopes, account = randomAccount()) {
  const session = await signIn(url, account);
  const { key, id: keyId } = (await session("POST", "/account/keys", { name: "Test", scopes })).body;
  const [call, client] = [
    caller(url, { authorization: `Bearer ${key}` }),
    new SealstoneClient({ url, apiKey: key }),
  ];
  return {
    account,
    address: account.address,
    session,
    key,
    keyId,
    call,
    client,
    env: { SEALSTONE_URL: url, SEALSTONE_API_KEY: key },
  };
}
