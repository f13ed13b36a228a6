import { CompactSign, exportJWK, generateKeyPair } from "jose";
import { expect, test } from "vitest";
import { intentHash } from "./intent";
import { verifyReceipt } from "./receipt";

const { privateKey, publicKey } = await generateKeyPair("EdDSA");
const jwks = { keys: [await exportJWK(publicKey)] };
const intent = { action: "pay", payload: { account: Number("12345678901234567891") } };
const receiptWith = (decisions) =>
  new CompactSign(Buffer.from(`{"exp":9999999999,"intentHash":"${intentHash(intent)}",${decisions}}`))
    .setProtectedHeader({ alg: "EdDSA" })
    .sign(privateKey);

test("a receipt with two decisions is refused", async () => {
  await expect(
    verifyReceipt(await receiptWith('"decision":"DENY","decision":"ALLOW"'), { jwks }),
  ).rejects.toThrow("repeats");
});

test("a receipt is not compared with an intent whose number was rounded", async () => {
  const receipt = await receiptWith('"decision":"ALLOW"');
  expect((await verifyReceipt(receipt, { jwks })).decision).toBe("ALLOW");
  await expect(verifyReceipt(receipt, { jwks, intent })).rejects.toThrow("as a string");
});
