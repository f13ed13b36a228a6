import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { deleteObject, getObject, hasBucket, listObjects, putObject } from "../platform/files/bucket";
import { ignoreMissing, uploadsFolder } from "../platform/files/scratch";

/** Where the ciphertext of messages is kept, in numbered parts. */
interface SealedStore {
  put(id: string, part: number, bytes: Buffer): Promise<void>;
  get(id: string, part: number): Promise<Buffer | undefined>;
  discard(id: string): Promise<void>;
}

export function sealedStore(): SealedStore {
  return hasBucket() ? inBucket : onDisk;
}

const inBucket: SealedStore = {
  put: (id, part, bytes) => putObject(`sealed/${id}/${part}`, bytes),
  get: (id, part) => getObject(`sealed/${id}/${part}`).then((object) => object && buffer(object)),
  async discard(id) {
    for (const { key } of await listObjects(`sealed/${id}/`)) await deleteObject(key);
  },
};

const folderOf = (id: string): string => path.join(uploadsFolder("sealed"), id);

const onDisk: SealedStore = {
  async put(id, part, bytes) {
    await mkdir(folderOf(id), { recursive: true });
    await writeFile(path.join(folderOf(id), `${part}`), bytes, { flush: true });
  },
  get: (id, part) => readFile(path.join(folderOf(id), `${part}`)).catch(ignoreMissing),
  discard: (id) => rm(folderOf(id), { recursive: true, force: true }),
};
