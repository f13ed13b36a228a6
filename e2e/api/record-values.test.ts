import { randomUUID } from "node:crypto";
import { Records } from "sealstone";
import { expect, inject, test } from "vitest";
import { newAccount } from "../support/session";

const { url } = inject("stack");

test("a licence keeps its name and days as written, is found in any case, and holds through its last day", async () => {
  const { client } = await newAccount(url, ["records"]);
  const records = new Records(client);
  const names = ["holder", "sponsor", "parent"];
  const { id: schemaId } = await records.createSchema({
    name: "Licence",
    inputs: [...names, "born", "expires"],
    input_definitions: {
      ...Object.fromEntries(names.map((name) => [name, { standardization_function: "personName" }])),
      born: { standardization_function: "calendarDate" },
      expires: { standardization_function: "calendarDate", time_zone: "Etc/GMT+12" },
    },
    metadatum_definitions: {
      holder: { publication_flag: "searchable" },
      sponsor: { publication_flag: "public" },
      expires: { publication_flag: "public" },
    },
    matching_conditions: { and: ["holder", "parent", "born"] },
  });
  const dayThere = (days) => new Date(Date.now() + (days * 24 - 11.9) * 3_600_000).toISOString().slice(0, 10);
  const inputs = {
    holder: `O'Neill McKay ${randomUUID()}`,
    sponsor: "de la Cruz",
    parent: "Weiß",
    born: "1971-04",
  };
  const today = await records.create({ schemaId, inputs: { ...inputs, expires: dayThere(0) } });
  const past = await records.create({ schemaId, inputs: { ...inputs, holder: "X", expires: dayThere(-2) } });
  expect(Object.fromEntries(today.disclosure.slots)).toMatchObject({ ...inputs, expires: dayThere(0) });
  const included = (id) =>
    client.waitForProof(id, ({ status }) => status === "included", { intervalMs: 100 });
  expect((await included(past.id)).verdict).toBe("expired");
  expect((await included(today.id)).verdict).toBe("verified");
  expect(await (await fetch(today.url)).text()).toContain("valid through this day in UTC−12:00");

  const typed = {
    holder: inputs.holder.toUpperCase(),
    sponsor: "De La CRUZ",
    parent: "WEISS",
    born: "April 1971",
  };
  const verdictFor = async (other) =>
    (await records.verify({ schemaId, inputs: { ...typed, ...other } })).verdict;
  expect(await verdictFor({})).toBe("verified");
  expect(await verdictFor({ sponsor: "de la Luz" })).toBe("mismatch");
  expect(await verdictFor({ born: "1971-04-01" })).toBe("not-found");
});
