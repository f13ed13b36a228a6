import { expect } from "@playwright/test";
import { disclosureLink } from "@/lib/core/records/disclosure";
import { createRecordHasher } from "@/lib/core/records/tree";
import { test, verdict } from "../support/browser-test";
import { newAccount } from "../support/session";

test("the disclosure page does not take a stamp of a record's hash for a record", async ({
  page,
  api,
  baseURL,
}) => {
  const hasher = await createRecordHasher();
  const record = hasher.disclose(
    { schemaId: "diploma", expiresAt: null, seed: "0", slots: [["degree", "PhD"]] },
    () => true,
  );
  const [{ id }] = await (await newAccount(baseURL, ["stamps"])).client.stamp([hasher.hashOf(record)]);

  await page.goto(disclosureLink(baseURL, { id, record }));
  await expect(page.getByText("This is not a whole disclosure")).toBeVisible();
  await page.goto(disclosureLink(baseURL, { id: id.replace("st_", "rec_"), record }));
  await expect(page.getByText("There is no proof")).toBeVisible();

  // Even if the site answered for the stamp under a record's id.
  const stamp = await api.getProof(id);
  await page.route("**/api/v1/proofs/rec_*", (route) => route.fulfill({ json: stamp }));
  await page.reload();
  await expect(verdict(page)).toHaveAttribute("data-verdict", "mismatch");
  await expect(page.getByText("PhD")).toHaveCount(0);
});
