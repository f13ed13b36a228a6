import type { z } from "zod";
import { LOCAL_CHAIN_ID } from "@/lib/chain/networks";
import { splitUrls } from "@/lib/chain/rpc-provider";
import { SealstoneError } from "@/lib/core/errors";
import { singleton } from "../singleton";
import { conflictsIn, impliedSettings } from "./rules";
import { type Config, settingsSchema } from "./schema";

type Env = Record<string, string | undefined>;

/** The settings that have a value, with those that follow from them. */
export function givenSettings(env: Env): Record<string, string> {
  const given = Object.fromEntries(
    Object.entries(env).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : [])),
  );
  return { ...impliedSettings(given), ...given };
}

/** The settings that can be used, and the problems of the rest. A message never repeats a secret's value. */
export function readSettings(env: Env): { settings: Partial<Config>; problems: string[] } {
  const given = givenSettings(env);
  const settings: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, schema] of Object.entries<z.ZodType>(settingsSchema.shape)) {
    const { data, error } = schema.safeParse(given[name]);
    if (error) problems.push(name in given ? `${name}: ${error.issues[0]?.message}` : `${name} is not set.`);
    else settings[name] = data;
  }
  if (settings.RPC_URL) settings.RPC_URLS = splitUrls(settings.RPC_URL as string);
  settings.CHAIN_NAME ??=
    settings.CHAIN_ID === LOCAL_CHAIN_ID ? "Local test chain" : `Chain ${settings.CHAIN_ID}`;
  return { settings, problems: [...problems, ...conflictsIn(settings)] };
}

export function listProblems(problems: string[]): string {
  return ["The settings have problems:", ...problems].join("\n- ");
}

export function parseConfig(env: Env): Config {
  const { settings, problems } = readSettings(env);
  if (problems.length > 0) throw new SealstoneError("InvalidInput", listProblems(problems));
  return settings as Config;
}

export const config = singleton("config", () => parseConfig(process.env));
