import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import path from "node:path";
import { brotliDecompressSync } from "node:zlib";
import type { LaunchOptions } from "@playwright/test";
import { packageRoot } from "@/lib/local/files";

// The headless shell has no browser window to run, and so takes less of the processor.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];

const args = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--disable-sync",
  "--no-pings",
  // Routing requests through the test would also keep them here, but it turns the browser's cache off.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  "--no-proxy-server",
];

/** Launches CHROMIUM_PATH, else a Chromium or Chrome on the PATH, else the one from the registry. */
export async function launchOptions(): Promise<LaunchOptions> {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  const installed = process.env.CHROMIUM_PATH || onPath;
  if (installed) return { executablePath: installed, args };
  if (process.platform !== "linux") return { channel: "chrome", args };

  const { default: chromium } = await import("@sparticuz/chromium");
  const executablePath = await chromium.executablePath();
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: [unpackLibraries(), process.env.LD_LIBRARY_PATH].filter(Boolean).join(":"),
    // The package unpacks its fonts beside the browser, for systems that have none.
    ...(!existsSync("/etc/fonts/fonts.conf") && {
      FONTCONFIG_PATH: path.join(path.dirname(executablePath), "fonts"),
    }),
  };
  return { executablePath, args, env };
}

function unpackLibraries(): string {
  const folder = path.join(packageRoot(), ".cache/chromium-libraries");
  if (!existsSync(folder)) {
    const archive = path.join(packageRoot(), "node_modules/@sparticuz/chromium/bin/al2023.tar.br");
    const draft = `${folder}.${process.pid}`;
    mkdirSync(draft, { recursive: true });
    execFileSync("tar", ["-x", "-C", draft], { input: brotliDecompressSync(readFileSync(archive)) });
    renameSync(draft, folder);
  }
  return path.join(folder, "lib");
}
