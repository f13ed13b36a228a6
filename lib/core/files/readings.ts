import type { Hex } from "../values/hash";
import { markedText } from "./marked-text";

/** Files up to this size are tried with their other line endings. */
export const SMALL_TEXT_BYTES = 1024 ** 2;

type Bytes = Uint8Array<ArrayBuffer>;

/** One way to hash a file, and what to tell the user if it is the one that was certified. */
export interface Reading {
  hash: Hex;
  note?: string;
}

export interface Readings {
  /** Each of these counts as the file. */
  exact: [Reading, ...Reading[]];
  /** These never do. They only explain why it does not match. */
  near: Reading[];
}

export function onlyReading(hash: Hex): Readings {
  return { exact: [{ hash }], near: [] };
}

export async function readingsOf(
  file: { name: string; bytes: Bytes; marked: boolean },
  sha256: (bytes: Bytes) => Hex | Promise<Hex>,
): Promise<Readings> {
  const forms = file.marked ? markedForms(file.name, file.bytes) : [{ bytes: file.bytes }];
  const variants = forms.flatMap(({ bytes }) => textVariants(bytes, !file.marked));
  const seen = new Map<Hex, Reading>();
  for (const { bytes, note } of [...forms, ...variants] as Form[]) {
    const hash = await sha256(bytes);
    if (!seen.has(hash)) seen.set(hash, { hash, note });
  }
  const all = [...seen.values()];
  return { exact: all.slice(0, forms.length) as Readings["exact"], near: all.slice(forms.length) };
}

/** The hash to judge a file by, against a proof of `certified`. */
export function matchReading({ exact, near }: Readings, certified: Hex): Reading {
  const isCertified = ({ hash }: Reading): boolean => hash === certified;
  return exact.find(isCertified) ?? { hash: exact[0].hash, note: near.find(isCertified)?.note };
}

interface Form {
  bytes: Bytes;
  note?: string;
}

function markedForms(name: string, document: Bytes): Form[] {
  const { bytes, withLineEnd } = markedText(name, document);
  const scope = "Text outside the tags is not covered.";
  return [
    { bytes, note: `The marked text matched, without the line end after <hash-start>. ${scope}` },
    { bytes: withLineEnd, note: `The marked text matched, with the line end after <hash-start>. ${scope}` },
  ];
}

const [CR, LF] = [13, 10];
const BOM = [0xef, 0xbb, 0xbf];

function textVariants(bytes: Bytes, tryBom: boolean): Form[] {
  if (bytes.length > SMALL_TEXT_BYTES || bytes.includes(0)) return [];
  const hasBom = BOM.every((byte, at) => bytes[at] === byte);
  const otherBom = (text: Bytes): Bytes =>
    hasBom ? text.subarray(BOM.length) : new Uint8Array([...BOM, ...text]);
  const bom = `${hasBom ? "no" : "a"} byte-order mark`;
  const endings: [Bytes, string][] = [
    [withLineEnds(bytes, [LF]), "Unix line endings (LF)"],
    [withLineEnds(bytes, [CR, LF]), "Windows line endings (CRLF)"],
  ];
  const withOtherBom: [Bytes, string][] = tryBom
    ? [
        [otherBom(bytes), bom],
        ...endings.map(([text, name]): [Bytes, string] => [otherBom(text), `${name} and ${bom}`]),
      ]
    : [];
  return [...endings, ...withOtherBom].map(([text, difference]) => ({
    bytes: text,
    note: `A copy that differs only in having ${difference} was certified. Editors, mail and Git can make that change. Ask for the original file.`,
  }));
}

function withLineEnds(bytes: Bytes, lineEnd: number[]): Bytes {
  const changed: number[] = [];
  bytes.forEach((byte, at) => {
    if (byte !== CR && byte !== LF) changed.push(byte);
    else if (byte === CR || bytes[at - 1] !== CR) changed.push(...lineEnd);
  });
  return new Uint8Array(changed);
}
