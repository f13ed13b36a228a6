import { randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import type { Finding } from "@/lib/core/site/doctor";
import { formatBytes, plural } from "@/lib/core/text/format";
import { serviceAccounts } from "../platform/chain/accounts";
import { db } from "../platform/db/client";
import { deleteObject, getObject, hasBucket, listObjects, putObject } from "../platform/files/bucket";
import { config } from "../platform/settings/config";
import { requireCredit } from "../publishing/arweave/credit";
import { settledSize } from "../publishing/arweave/gateway";
import { requestJson } from "../publishing/arweave/request";
import { publishingWarnings } from "../publishing/warnings";
import { expectThat, tryEach } from "./assumptions";

/** An id of the right form, which nothing has. */
const NO_ITEM = "A".repeat(43);

export async function checkGateways(): Promise<Finding[]> {
  const published = await db()
    .token.findFirst({ where: { publicationState: "verified" }, orderBy: { id: "desc" } })
    .catch(() => null);
  const findings = config().ARWEAVE_GATEWAY_URLS.map((url) =>
    tryEach(`Gateway, ${new URL(url).host}`, [
      {
        that: "It answers",
        test: () => answers(`${url}/info`),
        advice: "Check ARWEAVE_GATEWAY_URLS.",
        otherwise: "stop",
      },
      {
        that: "It answers GraphQL queries",
        test: () => settledSize(url, NO_ITEM, 1).then(() => "It does."),
        advice: "The oracle cannot tell through it that a file has settled. Use another gateway.",
      },
      {
        that: "It indexes this site's bundles",
        async test() {
          expectThat(published?.arweaveId, "No file has been published yet, so there is none to ask for.");
          expectThat(
            (await settledSize(url, published.arweaveId, 1)) !== undefined,
            `It does not know the file of proof ${published.id}.`,
          );
          return `It knows the file of proof ${published.id}.`;
        },
        advice: "Publish a small file and try again. An ar-io node indexes no bundles unless it is told to.",
        otherwise: published ? undefined : "warn",
      },
    ]),
  );
  return (await Promise.all(findings)).flat();
}

export function checkWindows(): Promise<Finding[]> {
  return tryEach("Publishing", [
    {
      that: "No paid window is about to be lost",
      async test() {
        const causes = (await publishingWarnings()).map(
          ({ cause, total }) => `${plural(total, "proof")}: ${cause}`,
        );
        expectThat(causes.length === 0, causes.join(" "));
        return "None is.";
      },
      advice: "Mend the cause before the windows close. /admin lists the proofs.",
    },
  ]);
}

export async function checkBundler(): Promise<Finding[]> {
  const { ARWEAVE_UPLOAD_URL: url, ARWEAVE_PAYMENT_URL: payments, MAX_UPLOAD_BYTES } = config();
  const { delegate } = serviceAccounts();
  if (!url || !delegate) return [];
  return tryEach(`Bundler, ${new URL(url).host}`, [
    {
      that: "It answers",
      test: () => answers(`${url}/v1/info`),
      advice: "Check ARWEAVE_UPLOAD_URL.",
      otherwise: "stop",
    },
    {
      that: `The delegate's credit covers a file of ${formatBytes(MAX_UPLOAD_BYTES)}`,
      async test() {
        expectThat(payments, "There is no ARWEAVE_PAYMENT_URL to ask.");
        // The delegate goes on without the payment service, so its own check would pass in silence.
        await answers(`${payments}/v1/price/bytes/1`);
        await requireCredit(url, delegate.address, MAX_UPLOAD_BYTES);
        return "It does.";
      },
      advice: `Top up ${delegate.address} at the bundler, or lower MAX_UPLOAD_BYTES. Check ARWEAVE_PAYMENT_URL.`,
      otherwise: payments ? undefined : "warn",
    },
  ]);
}

export async function checkBucket(): Promise<Finding[]> {
  if (!hasBucket()) return [];
  const key = `doctor/${randomUUID()}`;
  return tryEach("Bucket", [
    {
      that: "Its keys can put, get, list and delete",
      // The bucket's functions tell their callers only that it failed.
      test: () => tryBucket(key).catch((error: Error) => Promise.reject(error.cause ?? error)),
      advice: "Check S3_BUCKET_URL, S3_REGION, and the keys and what they may do.",
    },
  ]);
}

async function tryBucket(key: string): Promise<string> {
  await putObject(key, Buffer.from(key));
  const [object, listed] = await Promise.all([getObject(key), listObjects(key)]).finally(() =>
    deleteObject(key),
  );
  expectThat(object && (await text(object)) === key, "What was put cannot be read back.");
  expectThat(listed.length === 1, "What was put is not listed.");
  return "They can.";
}

async function answers(url: string): Promise<string> {
  const { status, body } = await requestJson(url);
  expectThat(status === 200 && body, `It answered with status ${status}${body ? "" : ", and no JSON"}.`);
  return "It does.";
}
