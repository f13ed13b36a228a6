import { randomUUID } from "node:crypto";
import { type BigIntStats, constants, createWriteStream, realpathSync, statSync } from "node:fs";
import { copyFile, lstat, realpath, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { SealstoneError } from "@/lib/core/errors";
import { causeOf, hashFile } from "../files";
import { Refusal } from "./results";

/** Their files look plain, and hold this process's keys. */
const SYSTEM_FOLDERS = ["/proc", "/sys"];
const MAX_COPIES = 100;

function isWithin(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way !== ".." && !way.startsWith(`..${path.sep}`) && !path.isAbsolute(way);
}

/** An agent's configuration has no shell to do this. */
const withHome = (given: string): string => given.replace(/^~(?=$|[/\\])/, () => homedir());

/** The only way from a model's words to the disk. */
export class Folders {
  readonly given: string[];
  readonly #real: string[];

  /** `secrets` are files that stay closed even inside a folder, under any name. */
  constructor(
    folders: string[],
    private readonly secrets: string[],
  ) {
    if (folders.some((folder) => !folder.trim()))
      throw new SealstoneError(
        "InvalidInput",
        "A folder's name is empty. For the current folder, give a dot.",
      );
    this.given = folders.map((folder) => path.resolve(withHome(folder)));
    this.#real = this.given.map((folder) => {
      if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return realpathSync.native(folder);
      throw new SealstoneError("InvalidInput", `${folder} is not a folder.`);
    });
  }

  /** The path as the model would spell it in full. A relative one starts in the first folder. */
  spelled(given: string): string {
    const [first] = this.given;
    if (first) return path.resolve(first, withHome(given));
    throw new Refusal(
      "This server was given no folder, so it takes only hashes. To allow files, start it as: sealstone mcp serve FOLDER",
    );
  }

  /** The real path of a plain file that may be read. */
  async file(given: string): Promise<string> {
    const { real, stats } = await this.#find(given);
    if (stats.isDirectory()) throw new Refusal("That is a folder. Name each file.");
    if (!stats.isFile() || (await this.#isSecret(stats))) throw this.#refusal();
    return real;
  }

  /**
   * Writes a new file, and gives its path. What is there stays: the new one gets a number, unless it is the same.
   * Nothing is kept of content that ends in an error.
   */
  async save(folder: string, name: string, content: AsyncIterable<Uint8Array> | string[]): Promise<string> {
    const { real, stats } = await this.#find(folder);
    if (!stats.isDirectory()) throw this.#refusal();
    const draft = path.join(real, `.sealstone-${randomUUID()}.part`);
    try {
      await pipeline(content, createWriteStream(draft, { flags: "wx", mode: 0o600 }));
      for (let number = 0; number < MAX_COPIES; number++) {
        const numbered = number === 0 ? name : name.replace(/\w+$/, `${number}.$&`);
        if (await place(draft, path.join(real, numbered))) return path.join(this.spelled(folder), numbered);
      }
      throw new Refusal(`${MAX_COPIES} files have that name already. Choose another folder.`);
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
      const { code } = error as NodeJS.ErrnoException;
      throw new Refusal(`The file cannot be written: ${causeOf(Object.assign(new Error(code), { code }))}.`);
    } finally {
      await rm(draft, { force: true });
    }
  }

  async #find(given: string): Promise<{ real: string; stats: BigIntStats }> {
    const spelled = this.spelled(given);
    // What is spelled as outside is never looked up.
    const isNear = [...this.given, ...this.#real].some((folder) => isWithin(folder, spelled));
    const real = isNear ? await realpath(spelled).catch(() => undefined) : undefined;
    const isIn = (folders: string[]): boolean => folders.some((folder) => isWithin(folder, real ?? ""));
    if (!real || !isIn(this.#real) || isIn(SYSTEM_FOLDERS)) throw this.#refusal();
    return { real, stats: await stat(real, { bigint: true }).catch(() => Promise.reject(this.#refusal())) };
  }

  async #isSecret({ dev, ino }: BigIntStats): Promise<boolean> {
    const all = await Promise.all(
      this.secrets.map((file) => stat(file, { bigint: true }).catch(() => undefined)),
    );
    return all.some((secret) => secret?.dev === dev && secret.ino === ino);
  }

  /** One answer for missing, outside and closed, so that none can be told from another. */
  #refusal(): Refusal {
    return new Refusal(
      `That path does not exist, or is not open to this server. It uses only plain files inside ${this.given.join(", ")}`,
    );
  }
}

/** False if something else has the name. An exclusive copy follows no link. */
async function place(draft: string, target: string): Promise<boolean> {
  try {
    await copyFile(draft, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const [there, ours] = [await lstat(target), await lstat(draft)];
    if (!there.isFile() || there.size !== ours.size) return false;
    return (await hashFile(target)).hash === (await hashFile(draft)).hash;
  }
}
