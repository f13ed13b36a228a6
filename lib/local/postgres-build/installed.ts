import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { type Build, buildIn, pathFolders } from "./build";

/** Debian, Red Hat, Homebrew and Postgres.app keep a folder for each major version, off the PATH. */
const SHELVES = [
  ["/usr/lib/postgresql", ""],
  ["/usr", "pgsql-"],
  ["/opt/homebrew/opt", "postgresql"],
  ["/usr/local/opt", "postgresql"],
  ["/Applications/Postgres.app/Contents/Versions", ""],
] as const;

/** The newest first. */
export function installedBuilds(): Build[] {
  const shelved = SHELVES.filter(([shelf]) => existsSync(shelf)).flatMap(([shelf, prefix]) =>
    readdirSync(shelf)
      .filter((name) => name.startsWith(prefix))
      .map((name) => path.join(shelf, name, "bin")),
  );
  return [...new Set([...pathFolders(), ...shelved])]
    .filter((bin) => existsSync(path.join(bin, "postgres")))
    .flatMap((bin) => buildIn(bin) ?? [])
    .sort((a, b) => b.major - a.major);
}
