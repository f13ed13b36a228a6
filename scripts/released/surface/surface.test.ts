import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { releasesFolder } from "../releases";
import { compareSdk, describeModules } from "./sdk";
import { compareSurfaces, readSurface } from "./surface";

describe("a change to the first release's surface", () => {
  const released = readSurface(path.join(releasesFolder, "0.1.0"));
  const json = (part) => part.content["application/json"].schema;
  const config = ({ openapi }) => json(openapi.paths["/config"].get.responses[200]);
  const stamps = ({ openapi }) => json(openapi.paths["/stamps"].post.requestBody);
  const entry = ({ abis }, name) => abis.anchorAbi.find((item) => item.name === name);

  function breaksOf(change) {
    const today = structuredClone(released);
    change(today);
    return compareSurfaces(released, today);
  }

  test("passes if it only adds", () => {
    const breaks = breaksOf((it) => {
      it.openapi.paths["/new"] = it.openapi.paths["/config"];
      config(it).properties.witnesses = { type: "string" };
      config(it).required.push("witnesses");
      stamps(it).properties.label = { type: "string" };
      stamps(it).properties.hashes.maxItems *= 2;
      it.commands["sealstone verify"]["--offline"] = { takes: "no value", required: false };
      it.settings.CALENDARS = { required: false, accepts: [] };
      it.abis.anchorAbi.push({ ...entry(it, "revokedAt"), name: "witnessedAt" });
    });
    expect(breaks).toEqual([]);
  });

  test.each([
    ["GET /config is gone", (it) => delete it.openapi.paths["/config"]],
    ["response.chainId is gone", (it) => delete config(it).properties.chainId],
    ["response.chainId was number, and is string", (it) => (config(it).properties.chainId.type = "string")],
    [
      "response.chainId was number, and is number or null",
      (it) => (config(it).properties.chainId.type = ["number", "null"]),
    ],
    [
      "response.chainId may now be absent",
      (it) => (config(it).required = config(it).required.filter((name) => name !== "chainId")),
    ],
    ["body.secret is now required", (it) => stamps(it).required.push("secret")],
    ["body.hashes has a tighter maxItems: 1", (it) => (stamps(it).properties.hashes.maxItems = 1)],
    [
      "can no longer be called with nothing",
      (it) => (it.openapi.paths["/config"].get.security = [{ session: [] }]),
    ],
    ["sealstone/verify hashFile is gone", (it) => delete it.sdk.values["sealstone/verify hashFile"]],
    ["sealstone stamp --wait is gone", (it) => delete it.commands["sealstone stamp"]["--wait"]],
    [
      "--wait took no value, and takes a value",
      (it) => (it.commands["sealstone stamp"]["--wait"].takes = "a value"),
    ],
    ["The setting PORT is gone", (it) => delete it.settings.PORT],
    ["The setting BATCH_SIZE is now required", (it) => (it.settings.BATCH_SIZE.required = true)],
    ["function revokedAt(bytes32) is gone", (it) => (entry(it, "revokedAt").inputs[0].type = "uint256")],
    ["and is view returns (bool)", (it) => (entry(it, "revokedAt").outputs[0].type = "bool")],
  ])("fails with: %s", (message, change) => {
    expect(breaksOf(change)).toEqual([expect.stringContaining(message)]);
  });
});

describe("a change to a module's types", () => {
  const SOURCE = `
    export type Code = "A" | "B";
    export interface Proof { id: string; code: Code; previous?: Proof }
    export interface Options { secret?: string }
    export declare class Client { get(id: string, options?: Options): Promise<Proof> }
    export declare function revoke(client: Client, proof: Proof): void;`;

  function describeSource(text) {
    const folder = mkdtempSync(path.join(tmpdir(), "sealstone-test-"));
    try {
      writeFileSync(`${folder}/index.ts`, text);
      return describeModules(
        { sdk: `${folder}/index.ts` },
        { strict: true, types: [], lib: ["lib.es5.d.ts"] },
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  const breaksOf = (from, to) => {
    expect(SOURCE).toContain(from);
    return compareSdk(describeSource(SOURCE), describeSource(SOURCE.replace(from, to)));
  };

  test.each([
    ['"B"', '"B" | "C"'],
    ["id: string;", "id: string; disputed: boolean;"],
    ["secret?: string", "secret?: string | string[]; urgent?: boolean"],
    ["proof: Proof)", "proof: Proof, message?: string)"],
    ["class Client {", "class Refusal extends Error {}\nexport declare class Client { list(): Proof[];"],
  ])("passes from %s to %s", (from, to) => {
    expect(breaksOf(from, to)).toEqual([]);
  });

  test.each([
    [' | "B"', "", 'sdk Code can no longer be "B"'],
    ["id: string;", "", "sdk Proof.id is gone"],
    ["id: string;", "id: number;", "sdk Proof.id was string, and is number"],
    ["secret?", "secret", "sdk Options.secret is now required"],
    ["options?", "options", "sdk Client().get.argument2 is now required"],
    ["Promise<Proof>", "Proof", "sdk Client().get() was Promise, and is object"],
  ])("fails from %s to %s", (from, to, message) => {
    expect(breaksOf(from, to)).toContain(message);
  });
});
