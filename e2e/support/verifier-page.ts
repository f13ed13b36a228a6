import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { packageRoot } from "@/lib/local/files";
import { startRecordedNode, vectors } from "../vectors/published";

export const VERIFIER_ON_DISK = pathToFileURL(path.join(packageRoot(), "public/verifier.html")).href;

/** Runs in the page: fills in one case as a user would, and reads the answer. A round trip for each step costs more. */
async function ask({ rpcUrl, trust = [], issuer = "", file, bytes, number }) {
  const turn = () => new Promise((resolve) => setTimeout(resolve));
  const until = async (isSo) => {
    while (!isSo()) await turn();
  };
  async function drop(at, name, content) {
    const picker = document.querySelectorAll("input[type=file]")[at];
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], name));
    Object.assign(picker, { files: transfer.files }).dispatchEvent(new Event("change", { bubbles: true }));
    await until(() => document.querySelector("main").textContent.includes(`“${name}”`));
  }
  // With no bundle to check meanwhile, the page asks the node nothing about half a case.
  await drop(1, "empty", "");
  const fields = [...document.querySelectorAll("input:not([type=file], [type=checkbox])")];
  for (const [at, value] of [rpcUrl, trust.join(" "), issuer].entries()) {
    Object.assign(fields[at], { value }).dispatchEvent(new FocusEvent("focusout", { bubbles: true }));
    await turn();
  }
  if (file) await drop(0, `file ${number}`, file);
  await drop(
    1,
    `evidence ${number}`,
    Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
  );
  const shown = () => document.querySelector("[data-verdict], [aria-live] [role=alert]");
  await until(shown);
  return {
    verdict: shown().dataset.verdict ?? "refused",
    text: document.querySelector("[aria-live]").textContent,
  };
}

/** Puts every published bundle to an open verifier.html. */
export async function expectPublishedVerdicts(page) {
  const node = await startRecordedNode();
  try {
    // A file can be replaced and not taken back, so the cases with none go first.
    const cases = vectors("bundles").toSorted((a, b) => Number("file" in a) - Number("file" in b));
    const [found, expected] = [{}, {}];
    for (const [number, vector] of cases.entries()) {
      const question = {
        ...vector,
        number,
        rpcUrl: node.urlFor(vector),
        bytes: vector.bytes.toString("latin1"),
      };
      const { verdict, text } = await page.evaluate(ask, question);
      found[vector.name] = {
        // With no file to compare, the page shows a yes as a proof that stands.
        verdict: verdict === "stands" && !vector.file ? "verified" : verdict,
        hasTime: text.includes("The chain recorded this hash"),
        saysItsLimit: text.includes("cannot know its issuer's other stamps"),
      };
      expected[vector.name] = {
        verdict: vector.expected.verdict,
        hasTime: Boolean(vector.expected.existedAt),
        saysItsLimit: vector.expected.verdict !== "refused",
      };
    }
    expect(found).toEqual(expected);
    expect(node.unrecorded).toEqual([]);
  } finally {
    await node.stop();
  }
}
