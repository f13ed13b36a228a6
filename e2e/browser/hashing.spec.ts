import { appendFile, truncate, utimes, writeFile } from "node:fs/promises";
import { expect, type Page } from "@playwright/test";
import { sha256 } from "../support/actor";
import { choose, open, press, test } from "../support/browser-test";
import { textFile } from "../support/sample-files";
import { sha256Vectors } from "../support/sha256-vectors";

/** Runs some code in each Worker before its first job, and keeps the Worker's last message for the test. */
async function tapWorkers(page: Page, prelude: string) {
  const release = () => page.evaluate(() => dispatchEvent(new Event("worker-prepared")));
  page.on("worker", (worker) => worker.evaluate(prelude).then(release));
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      this.addEventListener("message", ({ data }) => Reflect.set(window, "workerAnswer", data));
      addEventListener("worker-prepared", () => postMessage.call(this, message), { once: true });
    };
  });
}

const WITHOUT_SUBTLE = "delete Crypto.prototype.subtle; if (crypto.subtle) throw new Error('still there');";
const WITHOUT_WHOLE_READS = `const { arrayBuffer } = Blob.prototype;
  Blob.prototype.arrayBuffer = function () { return this.size > 0 ? Promise.reject() : arrayBuffer.call(this); }; 0`;
const paths = {
  WebCrypto: "delete Blob.prototype.stream; delete Blob.prototype.slice;",
  "a BYOB reader, without crypto.subtle": `${WITHOUT_SUBTLE} ${WITHOUT_WHOLE_READS}`,
  "slices, without crypto.subtle": `${WITHOUT_SUBTLE} delete Blob.prototype.stream;`,
};

for (const [name, prelude] of Object.entries(paths)) {
  test(`hashing through ${name} gives OpenSSL's hash, and passes the NIST vectors where they are given`, async ({
    page,
  }, testInfo) => {
    const own = Buffer.alloc(9 * 2 ** 20, "a period of 23 bytes...");
    const vectors = [{ message: own, hash: sha256(own) }, ...sha256Vectors()];
    await tapWorkers(page, prelude);
    await open(page, "/");
    const files = vectors.map((_, index) => testInfo.outputPath(`${index}.bin`));
    await Promise.all(vectors.map(({ message }, index) => writeFile(files[index]!, message)));
    await choose(page, files);
    await expect(page.getByRole("button", { name: "Start over" })).toBeVisible();
    expect(await page.evaluate("workerAnswer.hashes")).toEqual(vectors.map(({ hash }) => hash));
  });
}

test("large files are hashed side by side, and each keeps its own hash", async ({ page }, testInfo) => {
  const contents = [17, 1, 19, 18].map((size) => Buffer.alloc(size * 2 ** 20, `${size}`));
  const files = contents.map((_, index) => testInfo.outputPath(`${index}.bin`));
  await Promise.all(files.map((file, index) => writeFile(file, contents[index])));
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  let workers = 0;
  page.on("worker", () => workers++);
  await open(page, "/verify");
  const asked = page.waitForRequest("**/api/v1/verify");
  await choose(page, files);
  expect((await asked).postDataJSON().hashes).toEqual(contents.map((content) => sha256(content)));
  expect(workers).toBe(2);
});

test("a long hash shows progress and can be cancelled", async ({ page }, testInfo) => {
  const huge = testInfo.outputPath("huge.bin");
  await writeFile(huge, "");
  await truncate(huge, 20 * 2 ** 30);
  await open(page, "/");
  expect(page.workers()).toHaveLength(0);
  await choose(page, huge);
  await expect(page.getByRole("progressbar")).not.toHaveAttribute("aria-valuenow", "0");
  await press(page, "Cancel");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect.poll(() => page.workers().length).toBe(0);
  await truncate(huge, 0);

  const file = textFile();
  await choose(page, file);
  await expect(page.getByText(sha256(file.buffer))).toBeVisible();
});

test("a file that changes after it was chosen gets a message and no hash", async ({ page }, testInfo) => {
  const draft = testInfo.outputPath("draft.txt");
  await writeFile(draft, "first");
  await utimes(draft, 1_000_000, 1_000_000);
  await page.exposeFunction("changeTheFile", () => appendFile(draft, " and second"));
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = async function (message) {
      await Reflect.get(window, "changeTheFile")();
      postMessage.call(this, message);
    };
  });
  await open(page, "/");
  await choose(page, draft);
  await expect(page.getByText("“draft.txt” could not be read")).toBeVisible();
  await expect(page.getByLabel("Title")).toBeHidden();
});
