// Writes docs/vectors from a chain of its own. Every run gives the same files.
import { writeFile } from "node:fs/promises";
import { anchorBytecode } from "@/lib/chain/generated/bytecode";
import type { Bundle } from "@/lib/core/bundles/bundle";
import { recordAnswers } from "./answers";
import { auditCases } from "./audit-cases";
import { withChain } from "./chain";
import { deliveryCases } from "./delivery-cases";
import { deploy } from "./deployments";
import { recordCases } from "./record-cases";
import { stampCases } from "./stamp-cases";
import { tokenCases } from "./token-cases";
import { published, type Vector } from "./vector";

const save = (name: string, text: string): Promise<void> =>
  writeFile(new URL(`../../docs/vectors/${name}.json`, import.meta.url), `${text}\n`);

async function saveCases(name: string, cases: Vector[]): Promise<void> {
  await save(name, `[\n${cases.map((it) => JSON.stringify(published(it))).join(",\n")}\n]`);
  console.log(`${name}: ${cases.length} cases`);
}

await withChain(async (node) => {
  const deployments = await deploy(node);
  const cases = [
    ...(await tokenCases(node, deployments)),
    ...(await stampCases(node, deployments)),
    ...(await recordCases(node, deployments)),
  ];
  const [audit, delivery] = [await auditCases(node, deployments), await deliveryCases(node, deployments)];
  // A case that is text or bytes spells a bundle that another case has as an object.
  const bundles = cases.flatMap(({ evidence, expected }) =>
    typeof evidence === "string" || evidence instanceof Uint8Array || expected.verdict === "refused"
      ? []
      : (evidence as Bundle),
  );
  const answers = await recordAnswers(node, deployments, [...bundles, ...audit.bundles, ...delivery.bundles]);

  await saveCases("bundles", cases);
  await saveCases("audit-logs", audit.cases);
  await saveCases("deliveries", delivery.cases);
  await save("anchor-creation-code", JSON.stringify(anchorBytecode));
  await save("chain", JSON.stringify(answers, null, 1));
});
