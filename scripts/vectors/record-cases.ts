import { anchorAbi } from "@/lib/chain/generated/abis";
import type { RecordBundle } from "@/lib/core/bundles/bundle";
import type { Disclosed, FullDisclosure } from "@/lib/core/records/disclosure";
import { createRecordHasher } from "@/lib/core/records/tree";
import type { Hex } from "@/lib/core/values/hash";
import {
  anchor,
  hashOf,
  keyOf,
  type Leaf,
  markOf,
  pair,
  plainTree,
  type StampBundle,
  type Tree,
} from "./batches";
import { cast, type Node, transact } from "./chain";
import { forged, proved } from "./common-cases";
import type { Deployments } from "./deployments";
import { type Expected, type Question, REFUSED, respelled, type Vector } from "./vector";

const PAST = "2020-01-01T00:00:00Z";

/** A tree that the service never builds: these nodes stand above a plain one. */
function below(...above: Hex[]): (leaves: Leaf[]) => Tree {
  return (leaves) => {
    const { root, pathOf } = plainTree(leaves);
    return { root: above.reduce(pair, root), pathOf: (leaf) => [...pathOf(leaf), ...above] };
  };
}

export async function recordCases(node: Node, { ours }: Deployments): Promise<Vector[]> {
  const hasher = await createRecordHasher();
  const school = cast.school.address;
  const opened = new Map<Hex, Parameters<typeof hasher.disclose>[0]>();
  function leaf(name: string, expiresAt: string | null = null, kind: Leaf["kind"] = "record"): Leaf {
    const slots: FullDisclosure["slots"] = [
      ["name", name],
      ["grade", 1.5],
      ["serial", 12345678901234567000],
      ["honours", true],
      ["sha256", hashOf("diploma")],
      ["remark", null],
      [null, null],
      [null, null],
    ];
    const record = { schemaId: "diploma", expiresAt, slots, seed: hasher.seed("secret", "diploma", slots) };
    const hash = hasher.hashOf(hasher.disclose(record, () => true)) as Hex;
    opened.set(hash, record);
    return { kind, hash, issuer: school };
  }
  function showing(stamp: StampBundle, ...names: string[]): RecordBundle {
    const record = hasher.disclose(opened.get(stamp.hash) as FullDisclosure, (name) => names.includes(name));
    return { ...stamp, kind: "record", record };
  }

  const mixed = await anchor(node, ours.anchor, {
    zoe: leaf("Zoë Šimek"),
    expired: leaf("Expired", PAST),
    expiring: leaf("Expiring", "2999-01-01T00:00:00Z"),
    revoked: leaf("Revoked", PAST),
    stamped: leaf("Forger", null, "stamp"),
    restamped: leaf("Revoked", PAST, "stamp"),
    file: { kind: "record", hash: hashOf("file"), issuer: school },
  });
  await transact(node, cast.stranger, {
    address: ours.anchor,
    abi: anchorAbi,
    functionName: "revoke",
    args: [[keyOf(leaf("Revoked", PAST))]],
  });
  const alone = async (one: Leaf, build?: (leaves: Leaf[]) => Tree): Promise<StampBundle> =>
    (await anchor(node, ours.anchor, { one }, build)).one;
  const lone = await alone(leaf("Lone"));
  const loneStamp = await alone(leaf("Lone forger", null, "stamp"));
  const old = await anchor(node, ours.anchor, { stands: leaf("Old"), expired: leaf("Old", PAST) }, plainTree);
  const [stampMark, recordMark, filler] = [markOf("stamp"), markOf("record"), hashOf("filler")];
  const lowRecordMark = await alone(leaf("Low"), below(recordMark, filler, stampMark, filler));
  const lowStampMark = await alone(leaf("High"), below(stampMark, filler, recordMark, filler));

  const asked = (
    name: string,
    evidence: object | string,
    expected: Expected,
    question: Question = {},
  ): Vector => ({
    name: `record: ${name}`,
    evidence,
    ...question,
    expected,
  });
  const zoe = showing(mixed.zoe, "name", "grade", "honours");
  const [name, grade, honours] = zoe.record.fields as [Field, Field, Field];
  const altered = (title: string, change: object, base = zoe, expected = proved(base, "mismatch")): Vector =>
    asked(title, { ...base, record: { ...base.record, ...change } }, expected);
  const expired = showing(mixed.expired, "name");
  const withPath = (base: RecordBundle, path: Hex[]): object => ({ ...base, batch: { ...base.batch, path } });
  const forgery = showing(mixed.stamped, "name");
  const serial = showing(mixed.zoe, "serial");
  const ofFile = showing(mixed.zoe, "sha256");
  return [
    asked("three fields", zoe, proved(zoe)),
    asked("its issuer is asked for", zoe, proved(zoe, "verified", school), {
      trust: [ours.router],
      issuer: school,
    }),
    asked("no field", showing(mixed.zoe), proved(zoe)),
    asked("every field", showing(mixed.zoe, "name", "grade", "serial", "honours", "sha256"), proved(zoe)),
    asked("the only leaf of its batch", showing(lone, "name"), proved(lone)),
    asked("from a batch with no marks", showing(old.stands, "name"), proved(old.stands)),
    asked("the file that it names", ofFile, proved(zoe), { file: "diploma" }),
    asked("another file than it names", ofFile, proved(zoe, "mismatch"), { file: "another" }),
    asked("a file, and no field sha256", zoe, REFUSED, { file: "diploma" }),
    asked("1.5 spelled 15.0e-1", respelled(zoe, ":1.5,", ":15.0e-1,"), proved(zoe)),
    asked("a large number, as it was recorded", serial, proved(zoe)),
    asked("a large number that rounds to the recorded one", respelled(serial, "567000", "567891"), REFUSED),
    asked(
      "decimals that round to the recorded ones",
      respelled(zoe, ":1.5,", ":1.50000000000000000001,"),
      REFUSED,
    ),
    asked("a repeated value", respelled(zoe, '"value":1.5', '"value":1,"value":1.5'), REFUSED),
    asked("a repeated record", respelled(zoe, '"record":{', '"record":{},"record":{'), REFUSED),
    asked("no record", { ...zoe, record: undefined }, REFUSED),
    altered("another value", { fields: [name, { ...grade, value: 1 }, honours] }),
    altered("a number as a string", { fields: [name, { ...grade, value: "1.5" }, honours] }),
    altered("a value in another Unicode form", {
      fields: [{ ...name, value: "Zoë Šimek".normalize("NFD") }, grade, honours],
    }),
    altered("another name", { fields: [name, { ...grade, name: "rank" }, honours] }),
    altered("a salt in capitals", { fields: [{ ...name, salt: name.salt.toUpperCase() }, grade, honours] }),
    altered("fields out of order", { fields: [grade, name, honours] }),
    altered("a field twice", { fields: [name, name, grade, honours] }),
    altered("a field past the end", {
      fields: [name, grade, honours, { ...name, name: "degree", index: 8 }],
    }),
    altered("a hidden hash more", { hidden: [...zoe.record.hidden, filler] }),
    altered("a hidden hash less", { hidden: zoe.record.hidden.slice(1) }),
    altered("another schema", { schemaId: "licence" }),
    altered("another size", { size: 16 }, showing(mixed.zoe)),
    altered("a size that is no power of two", { size: 6 }),
    altered("a value that is null", { fields: [{ ...name, value: null }] }, zoe, REFUSED),
    asked("expired", expired, proved(zoe, "expired")),
    asked("expired, from a batch with no marks", showing(old.expired), proved(old.expired, "expired")),
    asked("expires in 2999", showing(mixed.expiring), proved(zoe)),
    asked("expires in 2999, by the chain's clock", showing(mixed.expiring), proved(zoe, "expired"), {
      node: "is-in-the-year-3000",
    }),
    asked("revoked and expired", showing(mixed.revoked), proved(zoe, "revoked")),
    altered("expired, with its expiry taken out", { expiresAt: null }, expired),
    altered(
      "expired, with its expiry spelled another way",
      { expiresAt: PAST.replace("Z", ".000Z") },
      expired,
    ),
    asked("expired, and called a stamp", { ...expired, kind: "stamp" }, REFUSED, { file: "diploma" }),
    asked("expired, and called a stamp with its record taken out", mixed.expired, forged(), {
      file: "diploma",
    }),
    asked("a file's hash among the records, called a stamp", mixed.file, forged(), { file: "file" }),
    asked("forged by stamping its hash", forgery, forged(), { trust: [ours.anchor], issuer: school }),
    asked("forged by stamping its hash, in a batch of that one leaf", showing(loneStamp, "name"), forged()),
    asked("forged by stamping its hash, and a node that is down", forgery, forged(), { node: "is-down" }),
    asked(
      "forged, with the other mark put in",
      withPath(forgery, forgery.batch.path.with(-2, recordMark)),
      forged(),
    ),
    asked(
      "forged, with its mark taken out",
      withPath(forgery, forgery.batch.path.toSpliced(-2, 1)),
      forged(),
    ),
    asked(
      "forged, with a record's mark added on top",
      withPath(forgery, [...forgery.batch.path, recordMark, filler]),
      forged(),
    ),
    asked("revoked, and its hash stamped anew", showing(mixed.restamped), forged()),
    asked("a record's mark below a stamp's", showing(lowRecordMark), forged()),
    asked("a stamp's mark below a record's", showing(lowStampMark), forged()),
  ];
}

type Field = Disclosed["fields"][number];
