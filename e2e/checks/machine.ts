import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { packageRoot } from "@/lib/local/files";
import { pathFolders } from "@/lib/local/postgres-build/build";
import { Supervisor } from "@/lib/local/supervisor";

export function program(name) {
  const found = [...pathFolders(), "/usr/sbin"].map((folder) => path.join(folder, name)).find(existsSync);
  if (!found) throw new Error(`This check needs ${name} on the PATH.`);
  return found;
}

/** The first block of this language in a page of the docs. */
export function fromDocs(page, language) {
  const text = readFileSync(path.join(packageRoot(), "docs", page), "utf8");
  return text.split(`\`\`\`${language}\n`)[1].split("```")[0];
}

/** A supervisor on a temporary folder, which servers that give up root can enter. */
export async function scratchSupervisor(report = undefined) {
  const supervisor = new Supervisor(mkdtempSync(path.join(tmpdir(), "sealstone-check-")), report);
  chmodSync(supervisor.dataDir, 0o755);
  supervisor.onStop(() => rmSync(supervisor.dataDir, { recursive: true, force: true }));
  await supervisor.claimDataDir();
  return supervisor;
}

/** Makes a private authority, and has it certify 127.0.0.1. */
export function makeCertificates(folder) {
  const file = (name) => path.join(folder, name);
  const request = (name, ...more) =>
    execFileSync(
      program("openssl"),
      [
        ..."req -x509 -newkey rsa:2048 -nodes -days 1".split(" "),
        ...["-subj", `/CN=${name}`, "-keyout", file(`${name}.key`), "-out", file(`${name}.pem`), ...more],
      ],
      { stdio: "pipe" },
    );
  request("authority");
  request(
    ...["server", "-CA", file("authority.pem"), "-CAkey", file("authority.key")],
    ...["-addext", "subjectAltName=IP:127.0.0.1", "-addext", "basicConstraints=CA:FALSE"],
  );
  return { authority: file("authority.pem"), certificate: file("server.pem"), key: file("server.key") };
}
