import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { mintFee, type MintItem, planMint } from "@/lib/chain/mint";
import { quoteMint } from "@/lib/chain/mint-gas";
import { SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { assertEnoughOracles } from "@/lib/core/site/oracles";
import type { PublicConfig } from "@/lib/core/site/public-config";
import { formatBytes, formatWei, plural, roundUpWei } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { titleFromName } from "@/lib/core/values/limits";
import { proofPath } from "@/lib/core/values/proof-reference";
import { certify as mintTokens } from "@/lib/sdk/certify";
import type { SealstoneClient } from "@/lib/sdk/client";
import { publish } from "@/lib/sdk/upload";
import type { FileHash } from "./files";
import { type CommonOptions, exitStatus, plain, printJson, progressLine, report } from "./output";
import { hashContent } from "./readings";
import { connect } from "./site";
import { openWallet } from "./wallet";

interface CertifyOptions extends CommonOptions {
  title?: string;
  description?: string;
  to?: string;
  publish?: boolean;
  wait?: boolean;
  marked?: boolean;
}

type Item = MintItem & FileHash;

const INDEXING_PATIENCE_MS = 120_000;

export async function certify(files: string[], options: CertifyOptions): Promise<void> {
  const client = connect(options);
  const recipient = options.to === undefined ? undefined : parseAddress(options.to);
  const items: Item[] = [];
  for (const file of files) items.push(await readItem(file, options));
  const config = await client.config();
  if (options.publish) {
    items.forEach((item) => assertPublishable(item, config));
    assertEnoughOracles(config);
  }

  const fee = formatWei(mintFee(items, config), config.currency);
  const wallet = openWallet(config);
  const { address } = wallet.account;
  const gas = await quoteMint(wallet, address, planMint(items, recipient ?? address, config)).then(
    ({ networkFee }) => `a network fee of about ${formatWei(roundUpWei(networkFee), config.currency)}`,
    () => "the network fee",
  );
  report(`Certifying ${plural(items.length, "file")} for ${fee} plus ${gas}.`);
  const onMinted = (id: string, index: number): void =>
    report(`Minted ${config.url}${proofPath(id)} for ${items[index]?.file}`);
  const ids = await mintTokens(client, wallet, items, { to: recipient, onMinted });
  for (const [index, id] of options.publish ? ids.entries() : [])
    await upload(client, id, items[index] as Item);

  const proofs: Proof[] = [];
  for (const id of ids)
    proofs.push(await (options.publish && options.wait ? published : indexed)(client, id));
  if (options.json) printJson(proofs);
  else proofs.forEach((proof) => console.log(plain(`${proof.url}  ${proof.title}`)));
}

async function readItem(
  file: string,
  { title, description, marked, publish = false }: CertifyOptions,
): Promise<Item> {
  if (file === "-" && publish) {
    throw new SealstoneError("InvalidInput", "Standard input cannot be published. Save it to a file first.");
  }
  const name = file === "-" ? "" : titleFromName(basename(file));
  return { ...(await hashContent(file, marked)), title: title ?? name, description, publish };
}

function assertPublishable({ file, size }: Item, { limits }: PublicConfig): void {
  if (size <= limits.uploadBytes) return;
  throw new SealstoneError(
    "TooLarge",
    `${file} has ${formatBytes(size)}, and this site publishes up to ${formatBytes(limits.uploadBytes)}. Nothing was paid.`,
  );
}

async function upload(client: SealstoneClient, proofId: string, { file }: Item): Promise<void> {
  const progress = progressLine(`Uploading ${file}`);
  const onProgress = (sent: number, total: number): void => progress.update(sent / total);
  await publish(client, { proofId, file: createReadStream(file), onProgress }).finally(progress.end);
  report(`Uploaded ${file}`);
}

function indexed(client: SealstoneClient, id: string): Promise<Proof> {
  const signal = AbortSignal.timeout(INDEXING_PATIENCE_MS);
  return client
    .waitForProof(id, () => true, { signal })
    .catch((cause: unknown) => {
      throw new SealstoneError(
        "Unavailable",
        `Proof ${id} is on the chain, but the site does not show it yet.`,
        { cause },
      );
    });
}

async function published(client: SealstoneClient, id: string): Promise<Proof> {
  report(`Waiting for the oracle to check proof ${id}.`);
  const proof = await client.waitForProof(
    id,
    ({ publication }) => !["paid", "pending"].includes(publication.state),
  );
  report(`The publication of proof ${id} is ${proof.publication.state}.`);
  if (proof.publication.state !== "verified") process.exitCode = exitStatus.no;
  return proof;
}
