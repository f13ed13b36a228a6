import { writeFileSync } from "node:fs";
import path from "node:path";
import { bundleText } from "@/lib/core/bundles/bundle";
import { SealstoneClient } from "@/lib/sdk/client";
import { outputOf, runCommand, type Site } from "./build";
import { projectRoot } from "./releases";

/** A release's verifier must accept the stamps of today's contracts, and a token only if it knows their registry. */
export async function faultsOnNewDeployment(
  released: string,
  old: Site,
  site: Site,
  folder: string,
): Promise<string[]> {
  const { rpcUrl, contracts, revision } = site.config;
  const env = { SEALSTONE_URL: site.url };
  writeFileSync(path.join(folder, "new.txt"), "Made on a new deployment\n");
  const [stamp] = JSON.parse(await outputOf(projectRoot, ["stamp", "new.txt", "--json"], folder, env));
  const [{ id }] = JSON.parse(await outputOf(projectRoot, ["certify", "new.txt", "--json"], folder, env));
  const client = new SealstoneClient({ url: site.url });
  for (const [proofId, name] of [
    [stamp.id, "new.txt.sealstone.json"],
    [id, "new.token.json"],
  ]) {
    const signal = AbortSignal.timeout(120_000);
    await client.waitForProof(proofId, ({ final, witnesses }) => final && witnesses?.length === 2, {
      signal,
    });
    writeFileSync(path.join(folder, name), bundleText(await client.getBundle(proofId)));
  }
  writeFileSync(path.join(folder, "new.pdf"), await client.getCertificate(stamp.id));

  // Release 0.1.0 names no revision.
  const knowsRegistry = (old.config.revision ?? 1) === revision;
  const faults: string[] = [];
  for (const [whose, root, evidence, status] of [
    ["The released", released, "new.txt.sealstone.json", 0],
    ["The released", released, "new.pdf", 0],
    ["The released", released, "new.token.json", knowsRegistry ? 0 : "refusal"],
    ["Today's", projectRoot, "new.token.json", 0],
  ] as const) {
    const args = ["verify", "new.txt", "--bundle", evidence, "--rpc", rpcUrl, "--trust", contracts.registry];
    const found = await runCommand(root, args, folder);
    const holds =
      status === 0 ? found.status === 0 : found.status !== 0 && found.stdout.includes(contracts.registry);
    if (!holds)
      faults.push(
        `${whose} verifier ends with ${found.status} for ${evidence}: ${found.stdout}${found.stderr}`,
      );
  }
  return faults;
}
