import type { Readable } from "node:stream";
import type { Upload } from "@tus/server";

/** Something that is stored for an upload: its record, or bytes of its file. */
export interface StagedPart {
  id: string;
  bytes: number;
  touchedAt: number;
}

/** Where uploads are kept while they arrive. */
export interface IncomingStaging {
  create(upload: Upload): Promise<unknown>;
  /** Returns the new offset. */
  write(body: Readable, id: string, offset: number): Promise<number>;
  /** Throws tus's FILE_NOT_FOUND. An accepted upload answers as complete, for a client that missed the last reply. */
  get(id: string): Promise<Upload>;
  /** Lends the bytes of a complete upload as a local file. */
  withFile<T>(id: string, work: (file: string) => Promise<T>): Promise<T>;
  /** Replaces the record, and drops the bytes. */
  keepOnlyRecord(upload: Upload): Promise<void>;
  remove(id: string): Promise<void>;
  list(): Promise<StagedPart[]>;
}

/** Where files that matched their token's hash wait, one for each token, until they are verified. */
export interface AcceptedStaging {
  keep(name: string, source: string): Promise<void>;
  /** A local file with the bytes, whose time of change is when they arrived. It may not exist. */
  localFile(name: string): Promise<string | undefined>;
  discard(name: string): Promise<void>;
  names(): Promise<string[]>;
}

export interface Staging {
  incoming: IncomingStaging;
  accepted: AcceptedStaging;
}
