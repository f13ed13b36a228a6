import type { Hex } from "@/lib/core/values/hash";
import { db } from "../platform/db/client";
import { capabilities } from "./capabilities";
import { actOnIndexed } from "./follow-chain";

/** One JSON document, a piece at a time. */
export async function* exportAccount(address: Hex): AsyncGenerator<string> {
  await actOnIndexed();
  yield JSON.stringify({ format: "sealstone-account", version: 1, address }).slice(0, -1);
  for (const [name, read] of capabilities.flatMap(({ exports = {} }) => Object.entries(exports))) {
    yield `,\n"${name}":`;
    const member = read(address);
    if (Symbol.asyncIterator in member) yield* jsonArray(member);
    else yield JSON.stringify(await member);
  }
  yield "}\n";
}

async function* jsonArray(items: AsyncIterable<object>): AsyncGenerator<string> {
  let separator = "";
  yield "[";
  for await (const item of items) {
    yield `${separator}\n${JSON.stringify(item)}`;
    separator = ",";
  }
  yield "]";
}

/** Erases what only this site holds, from the top down. */
export async function eraseAccount(address: Hex): Promise<void> {
  await actOnIndexed();
  await db().$transaction(async (tx) => {
    for (const { erase } of capabilities.toReversed()) await erase?.(tx, address);
  });
}
