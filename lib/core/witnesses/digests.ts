import {
  createKeccak,
  createMD5,
  createRIPEMD160,
  createSHA1,
  createSHA224,
  createSHA256,
  createSHA3,
  createSHA384,
  createSHA512,
  type IHasher,
} from "hash-wasm";

const NIST = "2.16.840.1.101.3.4.2";

const DIGESTS = {
  md5: { oid: "1.2.840.113549.2.5", create: createMD5 },
  sha1: { oid: "1.3.14.3.2.26", create: createSHA1 },
  ripemd160: { oid: "1.3.36.3.2.1", create: createRIPEMD160 },
  sha224: { oid: `${NIST}.4`, create: createSHA224 },
  sha256: { oid: `${NIST}.1`, create: createSHA256 },
  sha384: { oid: `${NIST}.2`, create: createSHA384 },
  sha512: { oid: `${NIST}.3`, create: createSHA512 },
  "sha3-224": { oid: `${NIST}.7`, create: () => createSHA3(224) },
  "sha3-256": { oid: `${NIST}.8`, create: () => createSHA3(256) },
  "sha3-384": { oid: `${NIST}.9`, create: () => createSHA3(384) },
  "sha3-512": { oid: `${NIST}.10`, create: () => createSHA3(512) },
  keccak256: { oid: null, create: () => createKeccak(256) },
};

export type DigestName = keyof typeof DIGESTS;

export type Digests = Partial<Record<DigestName, Uint8Array>>;

export function digestNamed(oid: string): DigestName | undefined {
  return (Object.keys(DIGESTS) as DigestName[]).find((name) => DIGESTS[name].oid === oid);
}

export function oidOfDigest(name: Exclude<DigestName, "keccak256">): string {
  return DIGESTS[name].oid;
}

/** Two inputs with one such hash can be made, or are within reach. */
export function isWeak(name: DigestName): boolean {
  return name === "md5" || name === "sha1" || name === "ripemd160";
}

function createHasher(name: DigestName): Promise<IHasher> {
  return DIGESTS[name].create();
}

const shared: Partial<Record<DigestName, Promise<IHasher>>> = {};

/** The hash of the parts, one after the other. */
export async function digestOf(name: DigestName, ...parts: Uint8Array[]): Promise<Uint8Array> {
  const hasher = (await (shared[name] ??= createHasher(name))).init();
  for (const part of parts) hasher.update(part);
  return hasher.digest("binary");
}

/** Several hashes of one stream, in one pass. */
export async function digestsOf(
  names: DigestName[],
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array | string>,
): Promise<Digests> {
  const hashers = await Promise.all(names.map(async (name) => [name, await createHasher(name)] as const));
  for await (const piece of pieces) for (const [, hasher] of hashers) hasher.update(piece);
  return Object.fromEntries(hashers.map(([name, hasher]) => [name, hasher.digest("binary")]));
}

export function sameBytes(one: Uint8Array, other: Uint8Array): boolean {
  return one.length === other.length && one.every((byte, at) => byte === other[at]);
}
