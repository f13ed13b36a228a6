import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { root } from "../bootstrap/run.mjs";

/** The licences of the packages that these bundled files belong to. */
export function noticesOf(files) {
  const folders = files.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const read = (name) => readFileSync(path.join(root, folder, name), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const texts = readdirSync(path.join(root, folder)).filter((it) => /^(licen[cs]e|notice)/i.test(it));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join("\n\n");
  });
  return [...new Set(notices)].sort().join("\n\n----\n\n");
}
