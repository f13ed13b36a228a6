import { randomUUID } from "node:crypto";
import { loosely, toolHash } from "@/lib/core/agents/tool-call";
import { quote } from "@/lib/core/errors";
import { canonicalHash } from "@/lib/core/values/canonical";
import type { Hex } from "@/lib/core/values/hash";
import type { ToolGate } from "@/lib/sdk/tools/tool-gate";
import { report } from "../output";
import { at, type Fields, isFields, META_PREFIX } from "./gate-messages";
import type { Call } from "./gate-reading";

const LISTING_MS = 5_000;
const MAX_PAGES = 2_000;
/** A server that gives no list must not slow each call. */
const RELIST_MS = 60_000;

export interface KnownTool {
  hash: Hex;
  inputSchema: unknown;
}

/** The server's tools, from the lists that pass by, or else from one that the client never sees. */
export class Catalog {
  readonly #tools = new Map<string, KnownTool>();
  /** As the client was told of them. */
  readonly #given = new Map<string, KnownTool>();
  /** Listed since the server last announced a change. */
  readonly #fresh = new Set<string>();
  readonly #changed = new Set<Hex>();
  readonly #idPrefix = `sealstone-${randomUUID()}-`;
  readonly #asked = new Map<string, (result: unknown) => void>();
  #count = 0;
  #hasCheckedMapping = false;
  #failedAt = -Infinity;
  #listing?: Promise<void>;
  /** Settles when the site has compared every list so far. */
  compared: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly rules: { gate: Pick<ToolGate, "changed">; mapped?: string[] },
    private readonly ask: (request: Fields) => void,
  ) {}

  get listing(): Promise<void> | undefined {
    return this.#listing;
  }

  outdate(): void {
    this.#fresh.clear();
    this.#failedAt = -Infinity;
  }

  /** Takes a page of `tools/list`. */
  learn(result: unknown, isGiven: boolean): void {
    const listed = at(result, "tools");
    const hashes = new Map<string, Hex>();
    for (const definition of Array.isArray(listed) ? listed.filter(isFields) : []) {
      const { name, inputSchema } = definition;
      if (typeof name !== "string") continue;
      // A model reads both of two definitions with one name.
      const twin = hashes.get(name);
      const own = hashOf(definition);
      const tool = { hash: twin ? canonicalHash([twin, own]) : own, inputSchema };
      hashes.set(name, tool.hash);
      this.#tools.set(name, tool);
      this.#fresh.add(name);
      if (isGiven) this.#given.set(name, tool);
    }
    if (Array.isArray(listed) && !at(result, "nextCursor")) this.#checkMapping();
    // After an outage, the decision on a call still says whether its tool has changed.
    this.compared = Promise.allSettled([this.compared, this.#compare(hashes)]).then(() => {});
  }

  /** Whether this answers a request of the gate's own. */
  takes({ id, result, method }: Fields): boolean {
    if (method !== undefined || typeof id !== "string" || !id.startsWith(this.#idPrefix)) return false;
    this.learn(result, false);
    this.#asked.get(id)?.(result);
    return true;
  }

  async find({ tool, params }: Call): Promise<KnownTool | undefined> {
    if (!this.#fresh.has(tool) && Date.now() - this.#failedAt > RELIST_MS)
      await (this.#listing ??= this.#list(params._meta).finally(() => (this.#listing = undefined)));
    // A server could show the model one thing and the gate another.
    const given = this.#given.get(tool);
    return given && this.#changed.has(given.hash) ? given : this.#tools.get(tool);
  }

  async hasChanged(name: string, { hash }: KnownTool): Promise<boolean> {
    await this.compared;
    // A new grant may have accepted it since.
    if (this.#changed.has(hash)) await this.#compare(new Map([[name, hash]]));
    return this.#changed.has(hash);
  }

  flag(name: string, hash: Hex): void {
    if (!this.#changed.has(hash))
      report(
        `The tool ${quote(name)} has changed since the grant was made. Read its description and schema.`,
      );
    this.#changed.add(hash);
  }

  /** With its name misspelled in the mapping, a tool would cost nothing. */
  #checkMapping(): void {
    if (this.#hasCheckedMapping) return;
    this.#hasCheckedMapping = true;
    const listed = new Set([...this.#tools.keys()].map(loosely));
    for (const name of this.rules.mapped ?? [])
      if (!listed.has(loosely(name))) report(`--map names ${quote(name)}, which the server does not list.`);
  }

  async #compare(hashes: Map<string, Hex>): Promise<void> {
    const changed = new Set(await this.rules.gate.changed(hashes));
    for (const [name, hash] of hashes)
      if (changed.has(name)) this.flag(name, hash);
      else this.#changed.delete(hash);
  }

  async #list(callMeta: unknown): Promise<void> {
    const envelope = ["protocolVersion", "clientInfo", "clientCapabilities"]
      .map((name) => [META_PREFIX + name, at(callMeta, META_PREFIX + name)])
      .filter(([, value]) => value !== undefined);
    const _meta: unknown = envelope.length > 0 ? Object.fromEntries(envelope) : undefined;
    const end = Date.now() + LISTING_MS;
    let cursor: unknown;
    for (let page = 0; page < MAX_PAGES; page++) {
      const id = this.#idPrefix + this.#count++;
      let timer: NodeJS.Timeout | undefined;
      const result = await new Promise((resolve) => {
        timer = setTimeout(resolve, end - Date.now());
        this.#asked.set(id, resolve);
        this.ask({ id, method: "tools/list", params: { cursor, _meta } });
      });
      clearTimeout(timer);
      this.#asked.delete(id);
      if (!result) break;
      cursor = at(result, "nextCursor");
      if (typeof cursor !== "string") return;
    }
    this.#failedAt = Date.now();
    report("The server did not list its tools, so a change to them may go unnoticed.");
  }
}

/** One with no canonical form, such as one that holds 1e999, matches no hash that was noted before. */
function hashOf(definition: Fields): Hex {
  try {
    return toolHash(definition);
  } catch {
    return canonicalHash(randomUUID());
  }
}
