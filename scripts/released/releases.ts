import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

export const projectRoot = path.resolve(import.meta.dirname, "../..");
export const releasesFolder = path.join(projectRoot, "e2e/released");

/** What `release.json` holds. */
export interface Manifest {
  commit: string;
  /** The steps of the scenario that it played. Later ones need features that it lacks. */
  steps: string[];
  migrations: Record<string, string>;
  columns: Record<string, string[]>;
}

export interface Release extends Manifest {
  version: string;
  /** What the release made, and the description of its surface. */
  folder: string;
}

export function readJson<T>(...names: string[]): T {
  return JSON.parse(readFileSync(path.join(...names), "utf8")) as T;
}

export function listReleases(): Release[] {
  return readdirSync(releasesFolder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name: version }) => {
      const folder = path.join(releasesFolder, version);
      return { version, folder, ...readJson<Manifest>(folder, "release.json") };
    });
}
