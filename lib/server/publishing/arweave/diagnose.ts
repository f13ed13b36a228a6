import { formatBytes } from "@/lib/core/text/format";
import { type ItemState, itemState } from "./bundler";
import { findTransaction, servesData, settledSize } from "./gateway";

export interface Diagnosis {
  kind: "outage" | "not-indexed" | "not-mined" | "not-found" | "not-settled" | "too-large" | "settled";
  /** For an admin: what is wrong, and what to do. It names no id, so that one cause reads the same for all. */
  cause: string;
  /** Whether it is a fault already, however short the wait has been. */
  certain?: boolean;
}

export interface DiagnoseOptions {
  gateways: string[];
  bundler?: string;
  confirmations: number;
  maxBytes: number;
}

const hostsOf = (urls: string[]): string => urls.map((url) => new URL(url).host).join(", ");

/** How far the data under an id has come on its way to where the oracle can check it. */
export async function diagnose(id: string, options: DiagnoseOptions): Promise<Diagnosis> {
  const { gateways, bundler, confirmations, maxBytes } = options;
  const answers = await Promise.all(
    gateways.map(async (url) => ({ url, found: await findTransaction(url, id).catch(() => undefined) })),
  );
  const answering = answers.filter(({ found }) => found !== undefined).map(({ url }) => url);
  if (answering.length === 0) {
    const cause = `No gateway answers GraphQL queries (${hostsOf(gateways)}). Mend one, or add another to ARWEAVE_GATEWAY_URLS.`;
    return { kind: "outage", cause };
  }
  const indexing = answers.filter(({ found }) => found?.block).map(({ url }) => url);
  if (indexing.length === 0)
    return whyUnknown(id, answering, bundler ? await itemState(bundler, id) : "missing");

  const sizes = await Promise.all(
    indexing.map((url) => settledSize(url, id, confirmations).catch(() => undefined)),
  );
  const size = sizes.find((found) => found !== undefined);
  if (size === undefined) {
    const cause = `The file is mined, but no gateway (${hostsOf(indexing)}) gives its bundle ${confirmations} confirmations. Check that /tx/{id}/status works there, or add another to ARWEAVE_GATEWAY_URLS.`;
    return { kind: "not-settled", cause };
  }
  return size > maxBytes
    ? {
        kind: "too-large",
        cause: `The file is larger than the ${formatBytes(maxBytes)} of MAX_ORACLE_BYTES.`,
      }
    : {
        kind: "settled",
        cause:
          "The file is settled on Arweave, but too few oracles have reported. Check that each one runs and has funds, and that no gateway limits its downloads.",
      };
}

async function whyUnknown(id: string, gateways: string[], atBundler: ItemState): Promise<Diagnosis> {
  const notIndexed = `no gateway (${hostsOf(gateways)}) has indexed its bundle, so the oracle cannot see that it is settled. An ar.io gateway indexes no bundles unless ANS104_UNBUNDLE_FILTER and ANS104_INDEX_FILTER say so. Set those, or add a gateway that does to ARWEAVE_GATEWAY_URLS.`;
  if (atBundler === "final")
    return {
      kind: "not-indexed",
      cause: `The bundler says that the file is permanent, but ${notIndexed}`,
      certain: true,
    };
  if (atBundler === "held") {
    const cause = "The bundler has taken the file, and has not made it permanent. Ask its operator.";
    return { kind: "not-mined", cause };
  }
  const served = await Promise.all(gateways.map((url) => servesData(url, id).catch(() => false)));
  if (served.includes(true))
    return { kind: "not-indexed", cause: `The file can be downloaded, but ${notIndexed}` };
  const cause = `No gateway (${hostsOf(gateways)}) knows the file's id. The id is wrong, the bundler has lost the file, or the gateways index no bundles.`;
  return { kind: "not-found", cause };
}
