import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { type Abi, toFunctionSignature } from "viem";
import { anchorAbi, registryAbi, routerAbi } from "@/lib/chain/generated/abis";
import { forge, ROOT } from "./forge";
import { gasSnapshot } from "./gas";
import { generatedFiles } from "./generated-files";

function requireCurrent(files: Record<string, string>): void {
  const stale = Object.keys(files).filter(
    (file) => readFileSync(path.join(ROOT, file), "utf8") !== files[file],
  );
  if (stale.length === 0) return;
  console.error(`Out of date: ${stale.join(", ")}. Run \`npm run contracts\` and commit the result.`);
  process.exit(1);
}

function requireEveryCallTried(): void {
  const folder = path.join(ROOT, "contracts/test/invariants");
  const actions = readdirSync(folder)
    .map((file) => readFileSync(path.join(folder, file), "utf8"))
    .join();
  const untried = Object.entries({ registry: registryAbi, router: routerAbi, anchor: anchorAbi }).flatMap(
    ([contract, abi]) =>
      (abi as Abi).flatMap((item) =>
        item.type === "function" &&
        /payable/.test(item.stateMutability) &&
        ![`${contract}.${item.name},`, `"${toFunctionSignature(item)}"`].some((call) =>
          actions.includes(call),
        )
          ? `${contract}.${item.name}`
          : [],
      ),
  );
  if (untried.length === 0) return;
  console.error(`No action of the invariant tests calls ${untried.join(", ")}.`);
  process.exit(1);
}

requireEveryCallTried();
forge("default", "build");
forge("tests", "test", ...process.argv.slice(2));
requireCurrent(generatedFiles());
requireCurrent(await gasSnapshot());
console.log("The generated files are current, and gas matches its snapshot and limits.");
