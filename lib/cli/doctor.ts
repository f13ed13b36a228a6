import type { Finding } from "@/lib/core/site/doctor";
import { diagnoseInstallation } from "@/lib/local/doctor";
import { exitStatus, plain } from "./output";

export async function doctor({ json, url }: { json?: boolean; url?: string }): Promise<void> {
  const { ok, checks } = await diagnoseInstallation(url);
  const text = json ? JSON.stringify({ ok, checks }, null, 2) : checks.flatMap(linesOf).map(plain).join("\n");
  // A part that never answered would keep the process alive.
  process.stdout.write(`${text}\n`, () => process.exit(ok ? exitStatus.done : exitStatus.no));
}

function linesOf(
  { part, assumption, result, detail, advice }: Finding,
  at: number,
  all: Finding[],
): string[] {
  return [
    ...(part === all[at - 1]?.part ? [] : [part]),
    `  ${result.padEnd(9)}${assumption}. ${detail}`,
    ...(advice ? [`${" ".repeat(11)}${advice}`] : []),
  ];
}
