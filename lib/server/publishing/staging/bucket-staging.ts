import { createReadStream } from "node:fs";
import { rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Readable } from "node:stream";
import { buffer, json } from "node:stream/consumers";
import { ERRORS, Upload } from "@tus/server";
import { deleteObject, getObject, listObjects, putObject } from "../../platform/files/bucket";
import type { StoredObject } from "../../platform/files/s3-client";
import { ignoreMissing, uploadsFolder, withScratchFile } from "../../platform/files/scratch";
import type { AcceptedStaging, IncomingStaging, Staging } from "./contract";

/**
 * An upload is a record and a row of pieces, all of this size but the last. They are plain objects, so one
 * listing shows all that is stored, and instances need no lock: whoever writes a piece writes the same bytes.
 */
const PIECE_BYTES = 4 * 1024 ** 2;

const folderOf = (id: string): string => `incoming/${id}/`;
const recordKey = (id: string): string => `${folderOf(id)}record`;
const pieceKey = (id: string, index: number): string => folderOf(id) + `${index}`.padStart(6, "0");
const acceptedKey = (name: string): string => `accepted/${name}`;

export function bucketStaging(): Staging {
  return { incoming, accepted };
}

const incoming: IncomingStaging = {
  create: putRecord,
  write,
  async get(id) {
    const record = (await json(await existing(recordKey(id)))) as Upload;
    if (record.storage?.type === "accepted") return new Upload(record);
    return new Upload({ ...record, offset: (await piecesOf(id)).reduce((sum, { bytes }) => sum + bytes, 0) });
  },
  withFile: (id, work) =>
    withScratchFile(async (file) => {
      await writeFile(file, contentsOf(await piecesOf(id)));
      return work(file);
    }),
  async keepOnlyRecord(upload) {
    await putRecord(upload);
    await removeObjects(upload.id, recordKey(upload.id));
  },
  remove: (id) => removeObjects(id),
  async list() {
    return (await listObjects("incoming/")).map(({ key, bytes, modifiedAt }) => {
      const id = key.split("/")[1] ?? "";
      return { id, bytes: key === recordKey(id) ? 0 : bytes, touchedAt: modifiedAt };
    });
  },
};

function putRecord(upload: Upload): Promise<void> {
  return putObject(recordKey(upload.id), Buffer.from(JSON.stringify(upload)));
}

async function existing(key: string): Promise<Readable> {
  return (await getObject(key)) ?? Promise.reject(ERRORS.FILE_NOT_FOUND);
}

async function write(body: Readable, id: string, offset: number): Promise<number> {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  let index = Math.floor(offset / PIECE_BYTES);
  let filled = offset % PIECE_BYTES;
  if (filled > 0 && (await buffer(await existing(pieceKey(id, index)))).copy(piece) < filled)
    throw ERRORS.INVALID_OFFSET;

  let stored = offset;
  async function store(): Promise<void> {
    await putObject(pieceKey(id, index), piece.subarray(0, filled));
    stored = index * PIECE_BYTES + filled;
    if (filled === PIECE_BYTES) [index, filled] = [index + 1, 0];
  }
  for await (const chunk of body as AsyncIterable<Buffer>) {
    for (let at = 0; at < chunk.length;) {
      const copied = chunk.copy(piece, filled, at);
      [at, filled] = [at + copied, filled + copied];
      if (filled === PIECE_BYTES) await store();
    }
  }
  if (index * PIECE_BYTES + filled > stored) await store();
  return stored;
}

/** The pieces that follow each other without a gap, from the first byte. */
async function piecesOf(id: string): Promise<StoredObject[]> {
  const pieces: StoredObject[] = [];
  for (const object of await listObjects(folderOf(id))) {
    if (object.key !== pieceKey(id, pieces.length)) break;
    pieces.push(object);
    if (object.bytes < PIECE_BYTES) break;
  }
  return pieces;
}

async function* contentsOf(objects: StoredObject[]): AsyncGenerator<Buffer> {
  for (const { key } of objects) yield* await existing(key);
}

async function removeObjects(id: string, except?: string): Promise<void> {
  for (const { key } of await listObjects(folderOf(id))) if (key !== except) await deleteObject(key);
}

const copyOf = (name: string): string => path.join(uploadsFolder("scratch"), name);

const accepted: AcceptedStaging = {
  keep: async (name, source) =>
    putObject(acceptedKey(name), { bytes: (await stat(source)).size, open: () => createReadStream(source) }),
  async localFile(name) {
    const object = (await listObjects(acceptedKey(name))).find(({ key }) => key === acceptedKey(name));
    if (!object) return undefined;
    const copy = await stat(copyOf(name)).catch(ignoreMissing);
    if (!copy || Math.round(copy.mtimeMs) !== object.modifiedAt) {
      await withScratchFile(async (file) => {
        await writeFile(file, contentsOf([object]));
        await utimes(file, new Date(), new Date(object.modifiedAt));
        await rename(file, copyOf(name));
      });
    }
    return copyOf(name);
  },
  async discard(name) {
    await deleteObject(acceptedKey(name));
    await rm(copyOf(name), { force: true });
  },
  names: async () => (await listObjects("accepted/")).map(({ key }) => path.posix.basename(key)),
};
