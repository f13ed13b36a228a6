import { createSHA256 } from "hash-wasm";
import type { Hex } from "../values/hash";
import type { Disclosed, FullDisclosure } from "./disclosure";
import type { Value, Values } from "./fields";

export type Opened = Pick<FullDisclosure, "schemaId" | "expiresAt" | "seed" | "slots">;

/** The hashes of a record's tree. docs/records.md gives the format. */
export interface RecordHasher {
  /** It depends on every value, so two records that share a secret share no salt. */
  seed: (secret: string, schemaId: string, slots: Opened["slots"]) => string;
  disclose: (record: Opened, isShown: (name: string) => boolean) => Disclosed;
  /** `disclose` and `hashOf` in one pass over the tree. */
  build: (record: Opened, isShown: (name: string) => boolean) => { disclosed: Disclosed; hash: Hex };
  /** The same record with no field shown. */
  conceal: (disclosed: Disclosed) => Disclosed;
  /** Undefined if the parts do not make one whole tree. */
  hashOf: (disclosed: Disclosed) => Hex | undefined;
}

/** A text's SHA-256, in hexadecimal digits. */
type Sha256 = (text: string) => string;

async function portableSha256(): Promise<Sha256> {
  const hasher = await createSHA256();
  return (text) => hasher.init().update(text).digest();
}

const NEEDS_NO_ESCAPE = /^[ !#-[\]-\ud7ff]*$/;

/** A value's RFC 8785 form. */
function spelled(value: Value | null): string {
  if (value === null) return "null";
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${value} is not a value.`);
  return typeof value === "string" && NEEDS_NO_ESCAPE.test(value) ? `"${value}"` : JSON.stringify(value);
}

export async function createRecordHasher(native?: Sha256): Promise<RecordHasher> {
  const sha256 = native ?? (await portableSha256());
  // With no object among the parts, and no number that JSON lacks, this is their RFC 8785 form.
  const digest = (...parts: (Value | null | Opened["slots"])[]): Hex => `0x${sha256(JSON.stringify(parts))}`;

  const leaf = (schemaId: string, name: string, value: Value, salt: string): Hex =>
    `0x${sha256(`["field",${[schemaId, name, value, salt].map(spelled).join()}]`)}`;

  function hashOver({ schemaId, size, expiresAt }: Disclosed, root: Hex): Hex {
    const top = BigInt(digest("record", schemaId, size, expiresAt, root));
    // Inverted, so that no file has this SHA-256: an issuer who stamps a stranger's file issues no record.
    return `0x${BigInt.asUintN(256, ~top).toString(16).padStart(64, "0")}`;
  }

  const build: RecordHasher["build"] = ({ schemaId, expiresAt, seed, slots }, isShown) => {
    const disclosed: Disclosed = { schemaId, expiresAt, size: slots.length, fields: [], hidden: [] };
    const { fields, hidden } = disclosed;
    const [saltStart, leafStart] = [`["salt",${spelled(seed)},`, `["field",${spelled(schemaId)},`];
    // Texts are spelled out, and hashes lack their 0x, because serializing takes longer than hashing.
    function walk(start: number, width: number): string {
      const shownBefore = fields.length;
      if (width > 1) {
        const left = walk(start, width / 2);
        const [shownLeft, placeOfLeft] = [fields.length, hidden.length];
        const right = walk(start + width / 2, width / 2);
        // Beside a part with a shown field, a part with none folds into one hash.
        if (shownLeft > shownBefore && fields.length === shownLeft) hidden.push(`0x${right}`);
        if (shownLeft === shownBefore && fields.length > shownLeft)
          hidden.splice(placeOfLeft, 0, `0x${left}`);
        return sha256(`["node","0x${left}","0x${right}"]`);
      }
      const [name, value] = [slots[start]?.[0] ?? null, slots[start]?.[1] ?? null];
      const salt = sha256(`${saltStart}${start}]`).slice(0, 32);
      if (name !== null && value !== null && isShown(name)) fields.push({ index: start, name, value, salt });
      return sha256(`${leafStart}${spelled(name)},${spelled(value)},"${salt}"]`);
    }
    const root: Hex = `0x${walk(0, slots.length)}`;
    if (fields.length === 0) hidden.push(root);
    return { disclosed, hash: hashOver(disclosed, root) };
  };

  function rootOf({ schemaId, size, fields, hidden }: Disclosed): Hex | undefined {
    let [shown, used] = [0, 0];
    function node(start: number, width: number): Hex | undefined {
      const field = fields[shown];
      if (!field || field.index < start || field.index >= start + width) return hidden[used++];
      if (width === 1) return (shown++, leaf(schemaId, field.name, field.value, field.salt));
      const [left, right] = [node(start, width / 2), node(start + width / 2, width / 2)];
      return left && right && digest("node", left, right);
    }
    if (!Number.isInteger(Math.log2(size))) return undefined;
    const root = node(0, size);
    const distinct = new Set(fields.map(({ name }) => name)).size === fields.length;
    return distinct && shown === fields.length && used === hidden.length ? root : undefined;
  }

  return {
    seed: (secret, schemaId, slots) => digest("seed", secret, schemaId, slots).slice(2),
    build,
    disclose: (record, isShown) => build(record, isShown).disclosed,
    conceal: (disclosed) => ({ ...disclosed, fields: [], hidden: [rootOf(disclosed) as Hex] }),
    hashOf(disclosed) {
      const root = rootOf(disclosed);
      return root && hashOver(disclosed, root);
    },
  };
}

export function valuesIn({ fields }: Disclosed): Values {
  return Object.fromEntries(fields.map(({ name, value }) => [name, value]));
}
