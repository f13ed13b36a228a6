import { z } from "zod";
import type { Hex } from "@/lib/core/values/hash";
import { config } from "../../platform/settings/config";
import { requestJson, unexpectedAnswer } from "./request";

// Turbo counts credit in winc. Its payment service is another host than its bundler.
const winc = z.string().regex(/^\d+$/).transform(BigInt);
const priceSchema = z.object({ winc });
const balanceSchema = z.object({ winc });
const infoSchema = z.object({ freeUploadLimitBytes: z.number() });

/** Throws, before a byte is sent, if storing this many bytes costs more than the payer has or may spend. */
export async function requireCredit(bundler: string, payer: Hex, bytes: number): Promise<void> {
  const { ARWEAVE_PAYMENT_URL: payments, MAX_UPLOAD_WINC: cap } = config();
  if (!payments || bytes <= (await freeBytes(bundler))) return;

  // The bundler refuses what is not paid for. So only a cap needs the payment service to be up.
  const price = await priceOf(payments, bytes).catch((error: unknown) => {
    if (cap !== undefined) throw error;
  });
  if (price === undefined) return;
  if (cap !== undefined && price > cap) {
    throw new Error(`The bundler asks ${price} winc for ${bytes} bytes, which is more than MAX_UPLOAD_WINC.`);
  }
  const balance = await balanceOf(payments, payer).catch(() => undefined);
  if (balance !== undefined && balance < price) {
    throw new Error(`The bundler asks ${price} winc, and the delegate ${payer} has ${balance}. Top it up.`);
  }
}

async function freeBytes(bundler: string): Promise<number> {
  const { body } = await requestJson(`${bundler}/v1/info`);
  return infoSchema.safeParse(body).data?.freeUploadLimitBytes ?? 0;
}

async function priceOf(payments: string, bytes: number): Promise<bigint> {
  const { status, body } = await requestJson(`${payments}/v1/price/bytes/${bytes}`);
  const price = priceSchema.safeParse(body).data;
  if (status !== 200 || !price) throw unexpectedAnswer(payments, status);
  return price.winc;
}

async function balanceOf(payments: string, address: Hex): Promise<bigint> {
  const { status, body } = await requestJson(`${payments}/v1/account/balance/ethereum?address=${address}`);
  // An address that has never paid is unknown.
  if (status === 404) return 0n;
  const balance = balanceSchema.safeParse(body).data;
  if (status !== 200 || !balance) throw unexpectedAnswer(payments, status);
  return balance.winc;
}
