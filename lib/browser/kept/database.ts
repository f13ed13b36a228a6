import { draftKey, type KeptStamp, keyOf } from "./kept-stamp";

// IndexedDB, since localStorage is full after one large folder, and two tabs would overwrite each other's list.

const STAMPS = "stamps";

async function inTransaction<T>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => T): Promise<T> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open("sealstone-stamps", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STAMPS);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  return new Promise<T>((resolve, reject) => {
    // "strict" waits for the disk: the request that follows must not outlive its secret.
    const transaction = database.transaction(STAMPS, mode, { durability: "strict" });
    const result = work(transaction.objectStore(STAMPS));
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

export async function readStamps(): Promise<KeptStamp[]> {
  return (await inTransaction("readonly", (store) => store.getAll())).result;
}

export async function readStamp(id: string): Promise<KeptStamp | undefined> {
  return (await inTransaction("readonly", (store) => store.get(id))).result;
}

/** All or none. A stamp with an id takes the place of its draft. */
export function writeStamps(stamps: KeptStamp[]): Promise<void> {
  return inTransaction("readwrite", (store) => {
    for (const stamp of stamps) {
      if (stamp.id) store.delete(draftKey(stamp));
      store.put(stamp, keyOf(stamp));
    }
  });
}

export function deleteStamps(stamps: KeptStamp[]): Promise<void> {
  return inTransaction("readwrite", (store) => stamps.forEach((stamp) => store.delete(keyOf(stamp))));
}
