import { SealstoneError } from "@/lib/core/errors";
import { db } from "./db/client";
import { keyedHash } from "./server-key";
import { config } from "./settings/config";

/** Whether the stored keyed hashes were made with this instance's secret. With another, none would be found. */
export async function hasOwnSecret(): Promise<boolean> {
  const stored = await db().secretCheck.findFirst();
  return !stored || (config().ENCRYPTION_SECRET !== undefined && stored.value === keyedHash("check"));
}

/** Call it before storing a keyed hash. The first call ties the database to the secret. */
export async function bindToSecret(): Promise<void> {
  await db().secretCheck.createMany({ data: { value: keyedHash("check") }, skipDuplicates: true });
  await assertOwnSecret();
}

export async function assertOwnSecret(): Promise<void> {
  if (await hasOwnSecret()) return;
  throw new SealstoneError(
    "Unavailable",
    "This server's ENCRYPTION_SECRET is not the one that its records were made with.",
  );
}
