import { spawnSync } from "node:child_process";
import path from "node:path";

/** A Postgres that this machine can run. */
export interface Build {
  /** The folder of `postgres` and `initdb`. */
  bin: string;
  version: string;
  major: number;
}

// Postgres refuses to run as root.
export const NOBODY = 65534;
export const isRoot = process.getuid?.() === 0;
export const account = isRoot ? { uid: NOBODY, gid: NOBODY } : {};
export const postgresEnv = { PATH: process.env.PATH, LC_ALL: "C", NODE_ENV: "production" } as const;

/** Gives nothing unless both programs in the folder run, as the user that Postgres will be. */
export function buildIn(bin: string, user = account): Build | undefined {
  const versionOf = (program: string): string | undefined =>
    spawnSync(path.join(bin, program), ["--version"], {
      ...{ encoding: "utf8", env: postgresEnv, timeout: 20_000 },
      ...user,
    }).stdout?.match(/\(PostgreSQL\) (\d\S*)/)?.[1];
  const version = versionOf("postgres");
  return version && versionOf("initdb") ? { bin, version, major: parseInt(version) } : undefined;
}

export function pathFolders(): string[] {
  return (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
}
