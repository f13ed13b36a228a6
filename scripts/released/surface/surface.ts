// What a release offers to programs. A later surface may add to it, and nothing else.
import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { projectRoot, readJson } from "../releases";
import { type Abis, compareAbis } from "./abis";
import { type Commands, compareCommands } from "./commands";
import { compareRoutes, describeRoutes, type OpenApi } from "./openapi";
import { compareSdk, describeSdk, type SdkSurface } from "./sdk";
import { compareSettings, type Settings } from "./settings";

export interface Surface {
  openapi: OpenApi;
  sdk: SdkSurface;
  commands: Commands;
  settings: Settings;
  abis: Abis;
}

/** Of the checkout in `root`, whose server runs at `siteUrl`. */
export async function describeSurface(root: string, siteUrl: string): Promise<Surface> {
  const tsx = path.join(projectRoot, "node_modules/.bin/tsx");
  const printer = path.join(import.meta.dirname, "print-from-source.ts");
  const { stdout } = await promisify(execFile)(tsx, ["--tsconfig", "tsconfig.json", printer], {
    cwd: root,
    maxBuffer: 2 ** 26,
  });
  const printed = JSON.parse(stdout) as Pick<Surface, "commands" | "settings" | "abis">;
  return { ...printed, openapi: await describeRoutes(siteUrl), sdk: describeSdk(root) };
}

export function readSurface(releaseFolder: string): Surface {
  const part = <T>(name: keyof Surface): T => readJson(releaseFolder, "surface", `${name}.json`);
  return {
    openapi: part("openapi"),
    sdk: part("sdk"),
    commands: part("commands"),
    settings: part("settings"),
    abis: part("abis"),
  };
}

/** Each way in which a program written against the release would break. */
export function compareSurfaces(released: Surface, today: Surface): string[] {
  return [
    ...compareRoutes(released.openapi, today.openapi),
    ...compareSdk(released.sdk, today.sdk),
    ...compareCommands(released.commands, today.commands),
    ...compareSettings(released.settings, today.settings),
    ...compareAbis(released.abis, today.abis),
  ];
}
