import { createReadStream } from "node:fs";
import { basename, resolve } from "node:path";
import { mintFee, type MintItem, planMint } from "@/lib/chain/mint";
import { quoteMint } from "@/lib/chain/mint-gas";
import { messageOf, SealstoneError } from "@/lib/core/errors";
import type { Proof } from "@/lib/core/proofs/proof";
import { assertEnoughOracles } from "@/lib/core/site/oracles";
import { formatWei, plural, roundUpWei } from "@/lib/core/text/format";
import { parseAddress } from "@/lib/core/values/address";
import { titleFromName } from "@/lib/core/values/limits";
import { proofPath } from "@/lib/core/values/proof-reference";
import { assertPublishable, certify as mintTokens } from "@/lib/sdk/certify";
import type { SealstoneClient } from "@/lib/sdk/client";
import { publish } from "@/lib/sdk/upload";
import { Faults } from "./faults";
import type { FileHash } from "./files";
import { gather, hashInputs, isSingle } from "./inputs";
import { Journal } from "./journal";
import {
  type CommonOptions,
  exitStatus,
  printJson,
  printLines,
  progressLine,
  raiseStatus,
  report,
} from "./output";
import { onDisk } from "./raw-names";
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

export async function certify(paths: string[], options: CertifyOptions): Promise<void> {
  const client = connect(options);
  const recipient = options.to === undefined ? undefined : parseAddress(options.to);
  if (options.publish && paths.includes("-"))
    throw new SealstoneError("InvalidInput", "Standard input cannot be published. Save it to a file first.");
  const faults = new Faults(isSingle(paths));
  const hashed = await hashInputs((await gather(paths, {}, faults)).inputs, options.marked, faults);
  const config = await client.config();
  const items = hashed.flatMap((file) => {
    try {
      if (options.publish) assertPublishable(file.file, file.size, config);
      return itemOf(file, options);
    } catch (error) {
      faults.add(file.file, error);
      return [];
    }
  });
  if (items.length === 0) return options.json ? printJson([]) : undefined;
  if (options.publish) assertEnoughOracles(config);

  const fee = formatWei(mintFee(items, config), config.currency);
  const wallet = openWallet(config);
  const { address } = wallet.account;
  const gas = await quoteMint(wallet, address, planMint(items, recipient ?? address, config)).then(
    ({ networkFee }) => `a network fee of about ${formatWei(roundUpWei(networkFee), config.currency)}`,
    () => "the network fee",
  );
  report(`Certifying ${plural(items.length, "file")} for ${fee} plus ${gas}.`);
  const journal = new Journal(client.options);
  function onMinted(id: string, index: number): void {
    const { file, hash } = items[index] as Item;
    report(`Minted ${config.url}${proofPath(id)} for ${file}`);
    try {
      journal.add([{ hash, id, file: resolve(file) }]);
    } catch (error) {
      // A token has no secret to lose.
      if (index === 0) report(messageOf(error));
    }
  }
  const ids = await mintTokens(client, wallet, items, { to: recipient, onMinted });
  const uploaded = new Set<string>();
  for (const [index, id] of options.publish ? ids.entries() : []) {
    const item = items[index] as Item;
    await upload(client, id, item).then(
      () => uploaded.add(id),
      (error: unknown) => faults.add(item.file, error),
    );
  }

  const proofs: Proof[] = [];
  for (const id of ids)
    proofs.push(await (uploaded.has(id) && options.wait ? published : indexed)(client, id));
  if (options.json) printJson(proofs);
  else printLines(proofs.map((proof) => `${proof.url}  ${proof.title}`));
}

function itemOf(
  { file, hash, size }: FileHash,
  { title, description, publish = false }: CertifyOptions,
): Item {
  const name = file === "-" ? "" : titleFromName(basename(file).toWellFormed());
  return { file, hash, size, title: title ?? name, description, publish };
}

async function upload(client: SealstoneClient, proofId: string, { file }: Item): Promise<void> {
  const progress = progressLine(`Uploading ${file}`);
  const onProgress = (sent: number, total: number): void => progress.update(sent / total);
  await publish(client, { proofId, file: createReadStream(onDisk(file)), onProgress }).finally(progress.end);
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
  if (proof.publication.state !== "verified") raiseStatus(exitStatus.no);
  return proof;
}
