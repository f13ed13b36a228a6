import { grantTypedData, reviewTypedData } from "@/lib/sdk";
import { caller, newAccount } from "./session";

export async function signGrant({ account, session, keyId }, rules, tools = undefined) {
  const grant = { keyId, issuedAt: new Date().toISOString(), expiresAt: "2999-01-01T00:00:00Z", ...rules };
  const request = { grant, signature: await account.signTypedData(grantTypedData(31337, grant)) };
  return { ...(await session("PUT", `/account/keys/${keyId}/grant`, { ...request, tools })), request };
}

/** A new account whose key has a grant of these rules. */
export async function newAgent(url, rules, scopes = ["intents", "audit"]) {
  const owner = await newAccount(url, scopes);
  const { status, body } = await signGrant(owner, rules);
  if (status !== 200) throw new Error(body.detail);
  return { ...owner, ask: async (intent) => (await owner.call("POST", "/intents", intent)).body };
}

export async function reviewAs(url, account, asked, verdict = "approve") {
  const signature = await account.signTypedData(reviewTypedData(31337, asked, verdict));
  return (
    await caller(url)("POST", `/approvals/${asked.id}/reviews`, {
      reviewer: account.address,
      verdict,
      signature,
    })
  ).body;
}
