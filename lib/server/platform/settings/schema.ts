import { z } from "zod";
import { presetNamed } from "@/lib/chain/presets";
import { isHttpUrl, splitUrls } from "@/lib/chain/rpc-provider";
import { parseAmount } from "@/lib/core/values/amount";
import type { Hex } from "@/lib/core/values/hash";
import { MAX_WITNESSES } from "@/lib/core/values/limits";
import { addressInput, parsedBy } from "@/lib/core/values/schemas";
import { parseSender, readSmtpUrl, SMTP_URL_FORM } from "./mail";

const MiB = 1024 ** 2;

const httpUrl = z.url({ protocol: /^https?$/, error: "must be an http or https URL" });
const baseUrl = httpUrl.transform((url) => url.replace(/\/+$/, ""));
const whole = z.coerce.number({ error: "must be a whole number" }).int().nonnegative();
const positive = whole.positive();
const list = z.string().transform((text) => text.split(/[\s,;]+/).filter(Boolean));
const privateKey = z
  .string()
  .regex(/^(0x)?[0-9a-f]{64}$/i, "must be a private key of 64 hexadecimal digits")
  .transform((key): Hex => `0x${key.toLowerCase().replace(/^0x/, "")}`);

const witnessUrls = z
  .string()
  .transform(splitUrls)
  .pipe(z.array(httpUrl).max(MAX_WITNESSES, `must name at most ${MAX_WITNESSES}`));

function isUrlList(text: string): boolean {
  const urls = splitUrls(text);
  return urls.length > 0 && urls.every(isHttpUrl);
}

export const settingsSchema = z.object({
  PUBLIC_URL: baseUrl,
  SEALSTONE_DATA_DIR: z.string().default(".sealstone"),
  DATABASE_URL: z.url({ protocol: /^postgres(ql)?$/, error: "must be a postgres:// URL" }),
  LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),

  NETWORK: parsedBy(presetNamed).optional(),
  RPC_URL: z.string().refine(isUrlList, "must be an http or https URL, or several with commas between them"),
  PUBLIC_RPC_URL: httpUrl.refine((url) => splitUrls(url).length === 1, "must be one URL"),
  CHAIN_ID: positive,
  CHAIN_NAME: z.string().optional(),
  CURRENCY: z.string().default("ETH"),
  EXPLORER_URL: baseUrl.optional(),
  REGISTRY_ADDRESS: addressInput,
  ROUTER_ADDRESS: addressInput,
  ANCHOR_ADDRESS: addressInput,
  START_BLOCK: whole.default(0),
  FINALITY_BLOCKS: whole.optional(),
  POLL_INTERVAL_MS: positive.default(1_000),
  IDLE_CALLS_PER_DAY: whole.default(20_000),
  MAX_LAG_SECONDS: positive.default(15),
  MAX_HEAD_AGE_SECONDS: positive.optional(),
  MAX_RETRY_SECONDS: positive.default(300),
  MAX_FEE_GWEI: z.coerce.number().positive().default(500),
  FEE_BUMP_SECONDS: positive.default(60),
  LOW_BALANCE: parsedBy(parseAmount).prefault("0.05"),

  DELEGATE_PRIVATE_KEY: privateKey.optional(),
  ORACLE_PRIVATE_KEY: privateKey.optional(),
  ANCHOR_PRIVATE_KEY: privateKey.optional(),
  DEMO_PRIVATE_KEY: privateKey.optional(),
  WALLETCONNECT_PROJECT_ID: z.string().optional(),

  ARWEAVE_GATEWAY_URLS: list.pipe(z.tuple([baseUrl], baseUrl)),
  ARWEAVE_UPLOAD_URL: baseUrl.optional(),
  ARWEAVE_PAYMENT_URL: baseUrl.optional(),
  MAX_UPLOAD_WINC: z.string().regex(/^\d+$/, "must be a whole number").transform(BigInt).optional(),
  ARWEAVE_LOCAL: z.stringbool().default(false),
  ARWEAVE_CONFIRMATIONS: positive.default(18),
  MAX_UPLOAD_BYTES: positive.default(256 * MiB),
  MAX_ORACLE_BYTES: positive.default(4096 * MiB),
  S3_BUCKET_URL: baseUrl.optional(),
  S3_REGION: z.string().optional(),
  S3_ACCESS_KEY_ID: z.string().optional(),
  S3_SECRET_ACCESS_KEY: z.string().optional(),

  BATCH_SECONDS: positive.default(600),
  BATCH_SIZE: positive.max(1_000_000).default(100_000),
  WITNESSES: z
    .string()
    .toLowerCase()
    .pipe(z.enum(["public", "none"], 'must be "public" or "none"'))
    .optional(),
  TIME_AUTHORITIES: witnessUrls.optional(),
  OTS_CALENDARS: witnessUrls
    .refine(
      (urls) => urls.every((url) => !/[@?]/.test(url)),
      "must hold no login or query: every .ots file names it",
    )
    .optional(),
  BITCOIN_URL: httpUrl.optional(),
  ANONYMOUS_STAMPS_PER_DAY: whole.default(20_000),
  ACCOUNT_STAMPS_PER_DAY: whole.default(1_000_000),
  SITE_STAMPS_PER_DAY: whole.default(10_000_000),
  URGENT_BATCHES_PER_DAY: whole.default(24),
  SITE_URGENT_BATCHES_PER_DAY: whole.default(500),
  REVOCATIONS_PER_DAY: whole.default(100),
  SITE_REVOCATIONS_PER_DAY: whole.default(1_000),

  MESSAGES_PER_DAY: whole.default(1_000),
  MESSAGE_MIB_PER_DAY: whole.max(1_000_000).default(2_048),
  SITE_MESSAGE_MIB_PER_DAY: whole.max(1_000_000).default(20_480),
  AUDIT_SECONDS: positive.default(600),
  RECEIPT_KEY_DAYS: positive.default(90),

  SMTP_URL: z.string().refine(readSmtpUrl, SMTP_URL_FORM).optional(),
  MAIL_FROM: parsedBy(parseSender).optional(),
  MAILBOX_URL: baseUrl.optional(),
  CONFIRMATIONS_PER_DAY: whole.default(20),
  SITE_CONFIRMATIONS_PER_DAY: whole.default(1_000),
  DOCTOR_SECONDS: positive.default(3_600),

  ENCRYPTION_SECRET: z.string().min(16, "must have at least 16 characters").optional(),
  WEBHOOK_ALLOWED_HOSTS: list.optional(),
  ENS_RPC_URL: httpUrl.optional(),
  DNS_SERVERS: list.optional(),
  DOMAIN_CHECK_SECONDS: positive.default(6 * 3_600),
  TRUSTED_PROXIES: whole.default(0),

  BACKGROUND_JOBS: z.stringbool().default(true),
  WORKER_SECRET: z.string().min(16, "must have at least 16 characters").optional(),
});

export type Config = z.infer<typeof settingsSchema> & {
  CHAIN_NAME: string;
  /** The endpoints in RPC_URL. Each may hold a key. */
  RPC_URLS: string[];
};
