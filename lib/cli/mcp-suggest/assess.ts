import { z } from "zod";
import type { ToolMapping } from "@/lib/core/agents/tool-call";

/** A tool as its server sent it. Any part but its name may be missing or malformed. */
export type Definition = { name: string } & Record<string, unknown>;

const set = (words: string): Set<string> => new Set(words.split(/\s+/));

const CHANGES =
  set(`add append apply approve archive assign ban book buy cancel charge clear click close commit copy
  create delete deploy destroy disable drop edit enable erase eval evaluate exec execute forward grant insert install
  invite invoke kill launch mail merge mint mkdir modify move mutate overwrite patch pay post publish purchase purge
  push put reboot refund remove rename replace reply reset restart restore revoke rm run save sell send set shutdown
  sign spawn start stop submit swap terminate toggle trade transfer trigger truncate unlink update upload upsert wipe
  withdraw write`);
/** In a description these are mostly nouns, as in "a set of commits", unless a sentence starts with them. */
const ALSO_NOUNS =
  set(`archive book close commit copy forward grant mail merge patch post push reply run set sign
  start stop trade`);
/** Reading these, or anything with a language of its own, can do as much harm as a change. */
const SENSITIVE = set("bash cmd command credential env password script secret shell sql");

const UNITS = ["cents", "wei", "sats", "satoshis", "units"];
const AMOUNTS = ["amount", ...UNITS, "total", "price", "cost"];
const TARGETS = `to recipient payee iban destination path file filename url uri repo repository channel table
  database bucket host address account email target directory source`.split(/\s+/);

const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, "$& ")
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

/** `deletes` and `deleting` are `delete`. `deleted` is left alone: it mostly describes what is read. */
function stemsOf(word: string): string[] {
  const bare = word.replace(/ing$/, "");
  const ofGerund = bare === word ? [] : [bare, `${bare}e`, bare.replace(/(.)\1$/, "$1")];
  return [word, word.replace(/s$/, ""), word.replace(/es$/, ""), word.replace(/ies$/, "y"), ...ofGerund];
}

function dangerInName(name: string): string | undefined {
  const words = wordsOf(name);
  // A plural in a name is a noun, as in `list_commits`.
  const word = words.find((it) => CHANGES.has(it) || stemsOf(it).some((stem) => SENSITIVE.has(stem)));
  return word ?? /delete|remove|destroy|write|exec(?!ution)|transfer(?!s)/.exec(words.join(" "))?.[0];
}

function dangerInText(text: string): string | undefined {
  for (const sentence of text.split(/[.!?;\n]\s|\b(?:and|then|also)\s(?=\w+s\b)/)) {
    const word = wordsOf(sentence).find((it, at) =>
      stemsOf(it).some(
        (stem) => SENSITIVE.has(stem) || (CHANGES.has(stem) && (at === 0 || !ALSO_NOUNS.has(stem))),
      ),
    );
    if (word) return word;
  }
  return undefined;
}

const objectOr = (value: unknown): Record<string, unknown> => z.looseObject({}).safeParse(value).data ?? {};

/** Why a call should wait for approval. Undefined for a tool that is plainly read-only. */
export function cautionAbout(tool: Definition): string | undefined {
  const { readOnlyHint, destructiveHint, title } = objectOr(tool.annotations);
  if (destructiveHint === true) return "the server calls it destructive";
  if (readOnlyHint !== true) return "the server does not call it read-only";
  const inName = dangerInName(tool.name);
  if (inName) return `its name has "${inName}"`;
  const inText = dangerInText(
    [title, tool.title, tool.description].filter((it) => typeof it === "string").join(". "),
  );
  if (inText) return `its description has "${inText}"`;
  return guessMapping(tool)?.amount ? "it takes an amount" : undefined;
}

export function guessMapping({ inputSchema }: Definition): ToolMapping[string] | undefined {
  const { properties, required } = objectOr(inputSchema);
  const all = Object.entries(objectOr(properties))
    // In a mapping, a dot leads into an object.
    .filter(([name]) => /^[\w-]{1,200}$/.test(name))
    .map(([name, schema]) => ({
      name,
      words: wordsOf(name),
      type: objectOr(schema).type,
      isRequired: Array.isArray(required) && required.includes(name),
    }))
    .filter(({ type }) => type === "string" || type === "number" || type === "integer");
  const best = (words: string[], among: typeof all): (typeof all)[number] | undefined =>
    words.flatMap((word) => among.filter((it) => it.words.includes(word)))[0];

  // The gate refuses a call that lacks its amount, so an optional one is no use.
  const amount = best(
    AMOUNTS,
    all.filter(({ isRequired }) => isRequired),
  );
  const texts = all.filter((it) => it !== amount && it.type === "string");
  const target =
    best(
      TARGETS,
      texts.filter(({ isRequired }) => isRequired),
    ) ?? best(TARGETS, texts);
  const hasFraction = amount?.type === "number" && !amount.words.some((word) => UNITS.includes(word));
  if (!target && !amount) return undefined;
  return { target: target?.name, amount: amount?.name, decimals: hasFraction ? 2 : undefined };
}
