import { createCipheriv } from "node:crypto";
import { expect, test } from "vitest";
import type { Hex } from "@/lib/core/values/hash";
import { sealKeys } from "./kept-keys";

test("keys that are sealed together are each sealed with AES-CTR, wherever the counter carries", () => {
  const [secret, key] = [Buffer.alloc(32, 7), "5a".repeat(32)];
  const nonces = Array.from({ length: 17 }, (_, carries) => "ff".repeat(carries).padStart(32, "12"));
  const alone = nonces.map((nonce) =>
    createCipheriv("aes-256-ctr", secret, Buffer.from(nonce, "hex")).update(key, "hex").toString("hex"),
  );
  const nullifiers = nonces.map((nonce): Hex => `0x${nonce.padEnd(64, "0")}`);
  expect(
    sealKeys(
      nonces.map((): Hex => `0x${key}`),
      nullifiers,
      secret,
    ),
  ).toEqual(alone);
});
