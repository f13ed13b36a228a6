import { expect, type Page } from "@playwright/test";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { sha256 } from "../support/actor";
import { choose, connect, mintedId, open, press, test, timeline } from "../support/browser-test";
import { pdfFile, type SampleFile } from "../support/sample-files";

async function drop(page: Page, { name, mimeType, buffer }: SampleFile) {
  const dataTransfer = await page.evaluateHandle(
    ([name, type, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name, { type }));
      return transfer;
    },
    [name, mimeType, [...buffer]] as const,
  );
  await page.getByRole("group", { name: "Drop a file here" }).dispatchEvent("drop", { dataTransfer });
}

async function scanQr(page: Page) {
  const qr = page.getByRole("img", { name: /QR code/ });
  await qr.evaluate((image: HTMLImageElement) => image.decode());
  const { data, width, height } = PNG.sync.read(await page.screenshot({ fullPage: true }));
  return jsQR(new Uint8ClampedArray(data), width, height)?.data;
}

test("a PDF is published with one wallet prompt, and its QR code leads a stranger to the verdict", async ({
  page,
  browser,
  wallet,
  api,
  site,
}) => {
  const pdf = pdfFile();
  await open(page, "/");
  await drop(page, pdf);
  await expect(page.getByText(sha256(pdf.buffer))).toBeVisible();
  await expect(page.getByText("Not certified yet")).toBeVisible();
  await expect(page.getByLabel("Title")).toHaveValue("contract-2026.pdf");

  const publish = page.getByLabel("Publish the file");
  await expect(publish).not.toBeChecked();
  await expect(publish).toHaveAccessibleDescription(/public and permanent.*256 MiB.*not permanent/);
  await publish.check();
  await expect(page.getByRole("definition")).toHaveText([
    "0.001 ETH",
    "0.004 ETH",
    /^about 0\.000\d+ ETH$/,
    /^about 0\.005\d+ ETH$/,
  ]);
  await connect(page);
  await press(page, "Certify and pay");

  await expect(timeline(page)).toContainText("Verified: done", { timeout: 60_000 });
  expect(wallet.prompts).toEqual(["eth_sendTransaction"]);
  const id = await mintedId(page);
  const { publication, owner } = await api.getProof(id);
  expect(owner).toBe(wallet.account);
  expect(publication.mimeType).toBe("application/pdf");
  expect(Buffer.from(await (await fetch(publication.url!)).arrayBuffer())).toEqual(pdf.buffer);

  const link = await scanQr(page);
  expect(link).toBe(`${site.url}/proof/${id}`);
  const fresh = await browser.newContext();
  const phone = await fresh.newPage();
  await open(phone, link!);
  await expect(phone.getByRole("heading", { level: 1 })).toContainText("no file was compared");
  await expect(phone.getByRole("main")).not.toContainText("Verified");
  await choose(phone, pdf);
  await expect(phone.getByText("This is the file that was certified.")).toBeVisible();

  const altered = Buffer.from(pdf.buffer);
  altered[300]! ^= 1;
  await choose(phone, { ...pdf, buffer: altered });
  await expect(phone.getByText("This is not the file that was certified.")).toBeVisible();
  await expect(phone.getByText("This is the file that was certified.")).toBeHidden();
  await fresh.close();
});
