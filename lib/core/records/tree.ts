import { createSHA256 } from "hash-wasm";
import { canonicalJson } from "../values/canonical";
import type { Hex } from "../values/hash";
import type { Disclosed, FullDisclosure } from "./disclosure";
import type { Value, Values } from "./fields";

type Opened = Pick<FullDisclosure, "schemaId" | "expiresAt" | "seed" | "slots">;

/** The hashes of a record's tree. docs/records.md gives the format. */
export interface RecordHasher {
  /** It depends on every value, so two records that share a secret share no salt. */
  seed: (secret: string, schemaId: string, slots: Opened["slots"]) => string;
  disclose: (record: Opened, isShown: (name: string) => boolean) => Disclosed;
  /** The same record with no field shown. */
  conceal: (disclosed: Disclosed) => Disclosed;
  /** Undefined if the parts do not make one whole tree. */
  hashOf: (disclosed: Disclosed) => Hex | undefined;
}

export async function createRecordHasher(): Promise<RecordHasher> {
  const sha256 = await createSHA256();
  const digest = (...parts: unknown[]): Hex => `0x${sha256.init().update(canonicalJson(parts)).digest()}`;
  const leaf = (schemaId: string, name: string | null, value: Value | null, salt: string): Hex =>
    digest("field", schemaId, name, value, salt);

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
    disclose({ schemaId, expiresAt, seed, slots }, isShown) {
      const fields: Disclosed["fields"] = [];
      // A part of the tree with no shown field folds into one hash.
      function walk(start: number, width: number): { folded: boolean; hashes: Hex[] } {
        if (width <= 1) {
          const [name = null, value = null] = slots[start] ?? [];
          const salt = digest("salt", seed, start).slice(2, 34);
          if (name === null || value === null || !isShown(name))
            return { folded: true, hashes: [leaf(schemaId, name, value, salt)] };
          fields.push({ index: start, name, value, salt });
          return { folded: false, hashes: [] };
        }
        const [left, right] = [walk(start, width / 2), walk(start + width / 2, width / 2)];
        const [folded, hashes] = [left.folded && right.folded, [...left.hashes, ...right.hashes]];
        return { folded, hashes: folded ? [digest("node", ...hashes)] : hashes };
      }
      const hidden = walk(0, slots.length).hashes;
      return { schemaId, expiresAt, size: slots.length, fields, hidden };
    },
    conceal: (disclosed) => ({ ...disclosed, fields: [], hidden: [rootOf(disclosed) as Hex] }),
    hashOf(disclosed) {
      const root = rootOf(disclosed);
      if (!root) return undefined;
      const top = BigInt(digest("record", disclosed.schemaId, disclosed.size, disclosed.expiresAt, root));
      // Inverted, so that no file has this SHA-256: an issuer who stamps a stranger's file issues no record.
      return `0x${BigInt.asUintN(256, ~top).toString(16).padStart(64, "0")}`;
    },
  };
}

export function valuesIn({ fields }: Disclosed): Values {
  return Object.fromEntries(fields.map(({ name, value }) => [name, value]));
}
