import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, chown, mkdir, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { keptSecret } from "./files";
import { keptPort, LOOPBACK } from "./ports";
import { account, type Build, isRoot, NOBODY, postgresEnv as env } from "./postgres-build/build";
import { chooseBuild } from "./postgres-build/choose";
import type { Supervisor } from "./supervisor";

const run = promisify(execFile);

const HOLD_FOLDER = "exec 9<. && cd / &&";

/** Starts Postgres in the data folder and returns its URL. */
export async function startPostgres(supervisor: Supervisor): Promise<string> {
  const folder = supervisor.path("postgres");
  const build = await chooseBuild(supervisor, await majorOf(folder));
  supervisor.report(`Using Postgres ${build.version} in ${build.bin} (${build.origin}).`);
  const password = await keptSecret(supervisor.path("postgres-password"));
  if (!existsSync(folder)) await createCluster(build, folder, password);
  if (isRoot && (await stat(folder)).uid !== NOBODY) await giveToNobody(folder);
  await chmod(folder, 0o700);
  // The supervisor has stopped any orphan, and another process may have its id by now.
  await rm(path.join(folder, "postmaster.pid"), { force: true });

  const port = await keptPort(supervisor.path("postgres-port"));
  const options = [
    `listen_addresses=${LOOPBACK}`,
    `port=${port}`,
    "unix_socket_directories=",
    "timezone=UTC",
    // Some builds would compile a query for longer than it then runs.
    "jit=off",
  ];
  await supervisor.run(
    {
      name: "Postgres",
      command: "/bin/sh",
      args: [
        ...["-c", `${HOLD_FOLDER} exec "$@"`, "sh", path.join(build.bin, "postgres")],
        ...["-D", pathFromInside(folder), ...options.flatMap((option) => ["-c", option])],
      ],
      stopSignal: "INT",
      cwd: folder,
      env,
      ...account,
    },
    (child) => child.recentOutput().includes("ready to accept connections"),
  );
  return embeddedDatabaseUrl(supervisor.dataDir);
}

/** Where the Postgres that runs on a data folder listens. */
export async function embeddedDatabaseUrl(dataDir: string): Promise<string> {
  const read = async (name: string): Promise<string> =>
    (await readFile(path.join(dataDir, name), "utf8")).trim();
  return `postgresql://sealstone:${await read("postgres-password")}@${LOOPBACK}:${await read("postgres-port")}/postgres`;
}

async function majorOf(folder: string): Promise<number | undefined> {
  const file = path.join(folder, "PG_VERSION");
  return existsSync(file) ? parseInt(await readFile(file, "utf8")) : undefined;
}

/**
 * A child enters its folder before it gives up root, and holds it open. This path then avoids parents that it
 * may not enter. The current folder would not serve: Postgres 15 leaves it as it starts, and cannot get back.
 */
function pathFromInside(folder: string): string {
  return isRoot && process.platform === "linux" ? "/proc/self/fd/9" : folder;
}

async function giveToNobody(folder: string): Promise<void> {
  for (const name of [...(await readdir(folder, { recursive: true })), "."]) {
    await chown(path.join(folder, name), NOBODY, NOBODY);
  }
}

async function createCluster({ bin, major }: Build, folder: string, password: string): Promise<void> {
  const draft = `${folder}.draft`;
  await rm(draft, { recursive: true, force: true });
  await mkdir(draft, { mode: 0o700 });
  if (isRoot) await giveToNobody(draft);
  const args = ["-D", pathFromInside(draft), "-U", "sealstone", "-A", "scram-sha-256", "-E", "UTF8"];
  // Both sort by code point, and fold the case of every script. The builtin locale needs nothing from the system.
  const locale =
    major >= 17
      ? ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"]
      : [`--lc-ctype=${process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8"}`];
  const withPassword = ["-c", `${HOLD_FOLDER} echo "$PASSWORD" | "$@" --pwfile=/dev/stdin`, "sh"];
  await run("/bin/sh", [...withPassword, path.join(bin, "initdb"), ...args, ...locale], {
    cwd: draft,
    env: { ...env, PASSWORD: password },
    ...account,
  });
  await rename(draft, folder);
}
