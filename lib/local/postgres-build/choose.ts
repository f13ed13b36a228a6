import path from "node:path";
import { SettingError, StartError } from "../start-error";
import type { Supervisor } from "../supervisor";
import { type Build, buildIn, isRoot } from "./build";
import { condaBuild } from "./conda";
import { installedBuilds } from "./installed";
import { npmCopy } from "./npm-copy";

const OLDEST_MAJOR = 15;
const FETCHED_MAJOR = 18;

/** The most trusted Postgres at hand. `major` is that of an existing data folder, which no other can open. */
export async function chooseBuild(
  supervisor: Supervisor,
  major?: number,
): Promise<Build & { origin: string }> {
  const fits = (build: Build): boolean => (major ? build.major === major : build.major >= OLDEST_MAJOR);
  const need = major
    ? `The database in ${supervisor.dataDir} opens only with Postgres ${major}`
    : `Sealstone needs Postgres ${OLDEST_MAJOR} or newer`;

  const setting = process.env.POSTGRES_BIN?.trim();
  if (setting) {
    const build = namedBuild(setting);
    if (!fits(build)) throw new SettingError(`POSTGRES_BIN has Postgres ${build.version}. ${need}.`);
    return { ...build, origin: "POSTGRES_BIN" };
  }

  const sources = {
    "installed on this machine": () => installedBuilds().find(fits),
    "conda-forge's build": () => condaBuild(supervisor, major ?? FETCHED_MAJOR),
    "a third party's build from npm": () => npmCopy(supervisor),
  };
  for (const [origin, find] of Object.entries(sources)) {
    const build = await find();
    if (build && fits(build)) return { ...build, origin };
  }
  throw new StartError(
    `${need}, and none was found. Install it, name its folder in POSTGRES_BIN, or put micromamba on the PATH.` +
      (major ? "" : " Or set DATABASE_URL to a database of your own."),
  );
}

/** People also name the folder above, or one of the programs. */
function namedBuild(setting: string): Build {
  const named = path.resolve(setting);
  const isProgram = ["postgres", "initdb", "pg_ctl"].includes(path.basename(named));
  const folders = [named, path.join(named, "bin"), ...(isProgram ? [path.dirname(named)] : [])];
  const [build] = folders.flatMap((bin) => buildIn(bin) ?? []);
  if (build) return build;
  throw new SettingError(
    isRoot && folders.some((bin) => buildIn(bin, {}))
      ? `POSTGRES_BIN: under root, Postgres runs as the user nobody, who cannot run what is in ${named}.`
      : `POSTGRES_BIN: ${named} has no working \`postgres\` and \`initdb\`.`,
  );
}
