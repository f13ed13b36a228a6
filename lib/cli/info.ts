import { assertBundleSize, type Bundle, readBundle } from "@/lib/core/bundles/bundle";
import { quote } from "@/lib/core/errors";
import { valuesIn } from "@/lib/core/records/tree";
import { ZERO_ADDRESS } from "@/lib/core/values/zero-address";
import { FORMAT_NAMES, timestampFormatOf } from "@/lib/core/witnesses/recognise";
import { openEvidence } from "./evidence-file";
import { printJson, printLines } from "./output";
import { restoreName } from "./raw-names";

type Facts = [label: string, value: string | number | null | undefined][];

interface Claims {
  json: object;
  facts: Facts;
}

/** Says what an evidence file claims. It makes no request, and so gives no verdict. */
export async function info(file: string, options: { json?: boolean }): Promise<void> {
  const evidence = await openEvidence(restoreName(file));
  const { json, facts } = await ((await timestampFormatOf(evidence)) ? ofTimestamp : ofBundle)(evidence);
  if (options.json) return printJson({ ...json, checked: false });
  printLines([
    ...facts.flatMap(([label, value]) =>
      value === null || value === undefined ? [] : `${label.padEnd(13)}${value}`,
    ),
    "This is what the file claims. Nothing was checked: sealstone verify does that.",
  ]);
}

const witnessFacts = (witnesses: { kind: string; name: string; time: string | null }[]): Facts =>
  witnesses.map(({ kind, name, time }) => ["Witness", `${name} (${kind})${time ? `, ${time}` : ""}`]);

async function ofBundle(evidence: Blob): Promise<Claims> {
  assertBundleSize(evidence.size);
  const bundle: Bundle = await readBundle(new Uint8Array(await evidence.arrayBuffer()));
  const { format, kind, hash, existedAt, chainId, contract, transactionHash, blockNumber } = bundle;
  const tokenId = bundle.kind === "token" ? bundle.tokenId : undefined;
  const issuer = bundle.kind === "token" ? undefined : bundle.batch.issuer;
  const fields = bundle.kind === "record" ? valuesIn(bundle.record) : undefined;
  const witnesses = [
    ...(bundle.witnesses?.authorities ?? []).map(({ name, time }) => ({ kind: "authority", name, time })),
    ...(bundle.witnesses?.calendars ?? []).map(({ name, time }) => ({ kind: "calendar", name, time })),
  ];
  const place = { chainId, contract, transactionHash, blockNumber };
  return {
    json: {
      format,
      kind,
      hash,
      existedAt,
      issuer,
      tokenId,
      ...place,
      fields,
      witnesses,
      hasInclusion: Boolean(bundle.inclusion),
    },
    facts: [
      ["Evidence", `The bundle of a ${kind}`],
      ["Hash", hash],
      ["Existed at", existedAt],
      ["Issuer", issuer === ZERO_ADDRESS ? "Anonymous" : issuer],
      ["Token", tokenId],
      ["Chain", chainId],
      ["Contract", contract],
      ["Transaction", transactionHash],
      ["Block", `${blockNumber}${bundle.inclusion ? ", with a proof of inclusion" : ""}`],
      ...Object.entries(fields ?? {}).map(([name, value]): Facts[number] => [
        "Field",
        `${quote(name)}: ${JSON.stringify(value)}`,
      ]),
      ...witnessFacts(witnesses),
    ],
  };
}

async function ofTimestamp(evidence: Blob): Promise<Claims> {
  const { readTimestamp } = await import("@/lib/core/witnesses/timestamp");
  const { format, algorithms, digest, inside, check } = await readTimestamp(evidence);
  const findings = await check({ roots: [], bitcoin: { headers: [] } });
  const witnesses = findings.map(({ kind, name, time }) => ({ kind, name, time }));
  const hash = digest && `0x${Buffer.from(digest).toString("hex")}`;
  return {
    json: { format, algorithms, hash, fileInside: inside?.name, witnesses },
    facts: [
      ["Evidence", `An ${FORMAT_NAMES[format]}`],
      ["Algorithm", algorithms.join(", ")],
      ["Hash", hash],
      ["Holds", inside && quote(inside.name)],
      ...witnessFacts(witnesses),
    ],
  };
}
