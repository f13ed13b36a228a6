import { readFileSync } from "node:fs";
import path from "node:path";
import { hexToBytes, keccak256, type Abi, type Hex } from "viem";
import { formatAbiItem } from "viem/utils";
import { ROOT } from "./forge";

type Range = { start: number; length: number };
type Artifact = {
  abi: Abi;
  bytecode: { object: Hex };
  deployedBytecode: { object: Hex; immutableReferences?: Record<string, Range[]> };
};

const HEADER = "// Generated from contracts/src by `npm run contracts`. Do not edit.\n";

/** What each generated file should hold, by path from the root, according to forge's latest build. */
export function generatedFiles(): Record<string, string> {
  const registry = readArtifact("ProofRegistry");
  const router = readArtifact("ProofRouter");
  const anchor = readArtifact("BatchAnchor");
  return {
    "lib/chain/generated/abis.ts": [
      HEADER,
      abiSource("registryAbi", registry.abi),
      "// With the registry's errors, which pass through the router.",
      abiSource("routerAbi", withErrorsOf(registry.abi, router.abi)),
      abiSource("anchorAbi", anchor.abi),
    ].join("\n"),
    "lib/chain/generated/bytecode.ts": [
      HEADER,
      "// The registry's creation code also creates the router.",
      `export const registryBytecode: \`0x\${string}\` = "${registry.bytecode.object}";\n`,
      `export const anchorBytecode: \`0x\${string}\` = "${anchor.bytecode.object}";\n`,
    ].join("\n"),
    "lib/chain/generated/runtime-code.ts": [
      HEADER,
      "/** `maskedHash` is the keccak256 of a contract's code with the byte ranges in `immutables` set to zero. */",
      "export const runtimeCode = {",
      ...Object.entries({ registry, router, anchor }).map(
        ([name, artifact]) => `  ${name}: ${JSON.stringify(runtimeOf(artifact))},`,
      ),
      "} as const;\n",
    ].join("\n"),
  };
}

function readArtifact(name: string): Artifact {
  return JSON.parse(
    readFileSync(path.join(ROOT, `.cache/forge/out/${name}.sol/${name}.json`), "utf8"),
  ) as Artifact;
}

function abiSource(name: string, abi: Abi): string {
  const items = abi.map((item) =>
    JSON.stringify(item, (key, value: unknown) => (key === "internalType" ? undefined : value)),
  );
  return `export const ${name} = [\n${items.map((item) => `  ${item},\n`).join("")}] as const;\n`;
}

function withErrorsOf(source: Abi, abi: Abi): Abi {
  const known = new Set(abi.filter((item) => item.type === "error").map((item) => formatAbiItem(item)));
  return [...abi, ...source.filter((item) => item.type === "error" && !known.has(formatAbiItem(item)))];
}

// The compiler leaves zeros where the immutables go, so its output is already masked.
function runtimeOf({ deployedBytecode }: Artifact): { maskedHash: Hex; immutables: Range[] } {
  return {
    maskedHash: keccak256(hexToBytes(deployedBytecode.object)),
    immutables: Object.values(deployedBytecode.immutableReferences ?? {})
      .flat()
      .sort((a, b) => a.start - b.start),
  };
}
