// npm runs this when it packs Sealstone, when it installs it from git, and after an install in a checkout.
// The last has no package to resolve, and must build nothing.
import { requireDependencies } from "./bootstrap/externals.mjs";
import { prepare } from "./bootstrap/prepare.mjs";

const { npm_command: command, npm_package_resolved: resolved } = process.env;
if (resolved || command === "pack" || command === "publish") {
  await prepare("package");
  requireDependencies();
}
