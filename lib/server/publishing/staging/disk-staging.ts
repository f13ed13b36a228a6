import { link, mkdir, readdir, rm, stat } from "node:fs/promises";
import path from "node:path";
import { FileStore } from "@tus/file-store";
import { Upload } from "@tus/server";
import { ignoreMissing, uploadsFolder } from "../../platform/files/scratch";
import type { AcceptedStaging, IncomingStaging, Staging } from "./contract";

export function diskStaging(): Staging {
  return {
    incoming: incoming(uploadsFolder("incoming")),
    accepted: accepted(uploadsFolder("accepted")),
  };
}

const namesIn = async (folder: string): Promise<string[]> =>
  (await readdir(folder).catch(ignoreMissing)) ?? [];

function incoming(directory: string): IncomingStaging {
  const files = new FileStore({ directory });
  const fileOf = (name: string): string => path.join(directory, name);
  return {
    create: (upload) => files.create(upload),
    write: (body, id, offset) => files.write(body, id, offset),
    async get(id) {
      const record = await files.configstore.get(id);
      return record?.storage?.type === "accepted" ? new Upload(record) : files.getUpload(id);
    },
    withFile: (id, work) => work(fileOf(id)),
    async keepOnlyRecord(upload) {
      await files.configstore.set(upload.id, upload);
      await rm(fileOf(upload.id), { force: true });
    },
    async remove(id) {
      await Promise.all([id, `${id}.json`].map((name) => rm(fileOf(name), { force: true })));
    },
    async list() {
      const parts = (await namesIn(directory)).map(async (name) => {
        const stats = await stat(fileOf(name)).catch(ignoreMissing);
        const id = name.replace(/\.json$/, "");
        return stats ? [{ id, bytes: id === name ? stats.size : 0, touchedAt: stats.mtimeMs }] : [];
      });
      return (await Promise.all(parts)).flat();
    },
  };
}

function accepted(directory: string): AcceptedStaging {
  const fileOf = (name: string): string => path.join(directory, name);
  return {
    async keep(name, source) {
      await mkdir(directory, { recursive: true });
      // A file that is there already has matched too, and may be in use.
      await link(source, fileOf(name)).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "EEXIST") throw error;
      });
    },
    localFile: async (name) => fileOf(name),
    discard: (name) => rm(fileOf(name), { force: true }),
    names: () => namesIn(directory),
  };
}
