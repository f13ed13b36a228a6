import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { actor } from "../support/actor";
import { choose, download, open, press, signInOn, test, verdict } from "../support/browser-test";
import { diploma, workbook } from "../support/tables";

test("a school imports a class, and a graduate shows name and degree without the grade", async ({
  page,
  browser,
  site,
  wallet,
}) => {
  const schemaId = `diploma-${randomUUID()}`;
  await wallet.useAccount(actor(site, 5).address);
  await signInOn(page, "/records");
  await page.getByText("New schema").click();
  await page.getByLabel("Schema’s name").fill("Diploma");
  await page.getByLabel("Id (optional)").fill(schemaId);
  for (const [at, name] of ["number", "name", "degree", "grade"].entries()) {
    if (at > 0) await press(page, "Add a field");
    await page
      .getByRole("group", { name: `Field ${at + 1}` })
      .getByLabel("Name", { exact: true })
      .fill(name);
  }
  await page.getByRole("group", { name: "Field 2" }).getByLabel("It holds").selectOption("capitalize");
  await page.getByRole("group", { name: "Field 3" }).getByLabel("Who sees it").selectOption("public");
  await press(page, "Create the schema");
  await expect(page.getByText("Its header names the columns: number, name, degree, grade")).toBeVisible();

  const rows = [
    ["Name", "Number", "Degree", "Grade"],
    ["zoë adler", "007", "BSc Physics", "Third class"],
    ["", "008", "BA", "First"],
  ];
  await choose(page, { name: "class.xlsx", mimeType: "application/zip", buffer: workbook(rows) });
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("Zoë Adler");
  await choose(page, {
    name: "class.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`Class of 2026\n${rows.map((row) => row.join(";")).join("\r\n")}`, "latin1"),
  });
  await expect(page.getByText("Line 4, column name")).toBeVisible();
  await expect(page.getByRole("button", { name: "Create 1 record" })).toBeDisabled();
  await page.getByLabel("Skip 1 bad row").check();
  await press(page, "Create 1 record");
  const sheet = await download(page, "Download the sheet", "button");
  const [row] = parse(readFileSync(sheet), { bom: true, columns: true });
  await expect(page.getByRole("list", { name: "Records" }).getByRole("listitem").first()).toContainText(
    "Stands",
  );

  const employer = await (await browser.newContext()).newPage();
  await employer.goto(row["Disclosure link"]);
  for (const name of ["name", "degree"]) await employer.getByLabel(name, { exact: true }).check();
  await expect(employer.getByAltText("QR code of the link")).toBeVisible();
  const link = await employer.getByRole("link", { name: "shows just these" }).getAttribute("href");
  const bundle = await download(employer, "Download the bundle", "button");
  const shared = Buffer.from(link.split("#")[1], "base64url").toString();
  expect(shared + readFileSync(bundle)).not.toContain("Third class");
  await employer.context().close();

  const fresh = await (await browser.newContext()).newPage();
  await fresh.goto(
    link.replace(/#.*/, `#${Buffer.from(shared.replace("BSc", "PhD")).toString("base64url")}`),
  );
  await expect(verdict(fresh)).toContainText("This is not what the issuer recorded");
  await fresh.goto(link);
  await expect(verdict(fresh)).toContainText("This record existed on");
  await expect(fresh.getByRole("main")).toContainText(/Zoë Adler.*BSc Physics/);
  await expect(fresh.getByRole("main")).not.toContainText("grade");
  await open(fresh, `${site.url}/verify`);
  await choose(fresh, bundle);
  await expect(fresh.getByRole("main")).toContainText(/This record existed on.*Zoë Adler/);
  await open(fresh, `${site.url}/verify/record?schema=${schemaId}`);
  await fresh.getByLabel("number").fill("007");
  await press(fresh, "Verify the record");
  await expect(fresh.getByRole("main")).toContainText(
    /Not compared: name, grade.*This record existed on.*BSc Physics/,
  );
  // The form asks for no private field, so the question gains one on its way.
  await fresh.route("**/records/verify", (route) =>
    route.continue({ postData: { schemaId, inputs: { number: "007", grade: "First" } } }),
  );
  await press(fresh, "Verify the record");
  await expect(fresh.getByRole("main")).toContainText(/Not compared: grade.*not every field was compared/);
  await open(fresh, row["Record link"]);
  await expect(verdict(fresh)).toContainText("This record stands, and nothing was compared with it.");

  await page.getByRole("link", { name: "Revoke" }).first().click();
  await expect(page.getByLabel("Secret", { exact: true })).toBeVisible();
  await choose(page, sheet);
  await expect(page.getByLabel("Secret", { exact: true })).toHaveValue(row["Record secret"]);
  await page.getByLabel("I understand").check();
  await press(page, "Revoke for good");
  await expect(verdict(page)).toContainText("The issuer revoked");
  await fresh.goto(link);
  await expect(verdict(fresh)).toContainText("The issuer revoked");
  await fresh.context().close();
});

test("a registrar pastes cells, and replaces a record that an earlier release misread", async ({
  page,
  site,
  wallet,
}) => {
  await wallet.useAccount(actor(site, 5).address);
  await signInOn(page, "/records");
  const post = async (path, data) =>
    (await page.request.post(`/api/v1${path}`, { data, headers: { origin: site.url } })).json();
  const { id: schemaId } = await post("/schemas", diploma);
  const { items } = await post("/records/import", {
    schemaId,
    rows: [{ number: "1", name: "Ann", grade: "14%" }],
  });
  await open(page, "/records");
  await page.getByLabel("The fields that the records have").selectOption(schemaId);

  await page.getByText("Or paste cells").click();
  const unchanged = Array.from({ length: 6 }, (_, at) => `${at}\tBo`);
  await page.getByLabel("Cells, with their header").fill(["number\tname", ...unchanged, "7\tzoë"].join("\n"));
  await press(page, "Read these cells");
  await page.getByLabel("Show only the 1 row with a changed value").check();
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("ZoëWas “zoë”");

  const files = unzipSync(
    workbook([
      ["number", "name", "grade"],
      ["1", "Ann", ["percent", 0.145]],
      ["2", "Bo", "B"],
    ]),
  );
  const sheet = "xl/worksheets/sheet1.xml";
  files[sheet] = strToU8(strFromU8(files[sheet]).replace('<row r="3"', '<row r="3" hidden="1"'));
  await choose(page, {
    name: "class.xlsx",
    mimeType: "application/zip",
    buffer: Buffer.from(zipSync(files)),
  });
  await expect(page.getByLabel("What is hidden")).toBeVisible();
  await page.getByLabel("What is hidden").selectOption("skip");
  await expect(page.getByRole("list", { name: "Rows that differ" })).toContainText(
    'grade was "14%", and is "15%" now',
  );
  await expect(page.getByRole("button", { name: "Create 1 record" })).toBeDisabled();
  await page.getByLabel("The earlier records").selectOption("replace");
  await press(page, "Create 1 record and revoke 1");
  await expect(page.getByText("Revoked 1 earlier record")).toBeVisible();
  await open(page, items[0].url);
  await expect(verdict(page)).toContainText("The issuer revoked");
});
