import { db } from "./client";

/** Where a chore left off. The first time, that is `start`. */
export async function readBookmark(name: string, start: bigint): Promise<bigint> {
  const kept = await db().bookmark.findUnique({ where: { name } });
  if (!kept) await db().bookmark.createMany({ data: { name, position: start }, skipDuplicates: true });
  return kept?.position ?? start;
}

export async function moveBookmark(name: string, position: bigint): Promise<void> {
  await db().bookmark.updateMany({ where: { name, position: { lt: position } }, data: { position } });
}
