import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import {
  decodeFunctionData,
  encodeAbiParameters,
  encodeFunctionResult,
  namehash,
  parseAbi,
  zeroAddress,
} from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { workOffDueJobs } from "@/lib/server/wiring/background";
import { db, pool } from "@/lib/server/platform/db/client";
import { getIssuer } from "@/lib/server/issuers/get-issuer";
import { profileInput, saveProfile } from "@/lib/server/issuers/profile";
import { enqueue } from "@/lib/server/platform/jobs/queue";
import { startDnsServer } from "../support/dns-server";
import { startParts } from "../support/parts";
import { randomAccount } from "../support/session";

const HOUR = 3_600_000;
const resolverAbi = parseAbi([
  "function reverseWithGateways(bytes reverseName, uint256 coinType, string[] gateways) view returns (string, address, address)",
  "function resolveWithGateways(bytes name, bytes data, string[] gateways) view returns (bytes, address)",
]);
const reverse = new Map();
const forward = new Map();

/** Plays ENS's universal resolver, and trusts a reverse record as an older one would. */
const mainnet = createServer(async (request, response) => {
  const { id, params } = await json(request);
  const { functionName, args } = decodeFunctionData({ abi: resolverAbi, data: params[0].data });
  const name = reverse.get(args[0].toLowerCase()) ?? "";
  if (name === "down") return response.writeHead(503).end();
  const result =
    functionName === "reverseWithGateways"
      ? [name, zeroAddress, zeroAddress]
      : [
          encodeAbiParameters([{ type: "address" }], [forward.get(`0x${args[1].slice(10)}`) ?? zeroAddress]),
          zeroAddress,
        ];
  response.setHeader("content-type", "application/json");
  response.end(
    JSON.stringify({
      jsonrpc: "2.0",
      id,
      result: encodeFunctionResult({ abi: resolverAbi, functionName, result }),
    }),
  );
});

let parts, dns;

beforeAll(async () => {
  [parts, dns] = await Promise.all([
    startParts(),
    startDnsServer(),
    once(mainnet.listen(0, "127.0.0.1"), "listening"),
  ]);
  Object.assign(process.env, parts.settings, {
    DNS_SERVERS: dns.address,
    ENS_RPC_URL: `http://127.0.0.1:${mainnet.address().port}`,
  });
});
afterAll(async () => {
  await pool().end();
  mainnet.close();
  await Promise.all([parts.stop(), dns.stop()]);
});

describe("a domain", () => {
  const claim = (address, domain) => saveProfile(address, profileInput.parse({ domain }));
  const shownDomain = async (address) => (await getIssuer(address)).domain?.name;

  async function checkAgainAfter(address, hours) {
    const then = new Date(Date.now() - hours * HOUR);
    await db().issuerProfile.update({ where: { address }, data: { domainCheckedAt: then } });
    await db().issuerProfile.updateMany({
      where: { address, domainProvedAt: { not: null } },
      data: { domainProvedAt: then },
    });
    await enqueue({ name: "check-domains" }, [{}]);
    await expect
      .poll(
        async () => {
          await workOffDueJobs();
          return (await db().issuerProfile.findUnique({ where: { address } })).domainCheckedAt > then;
        },
        { timeout: 20_000 },
      )
      .toBe(true);
  }

  test.each([
    [
      "among other records, in mixed case",
      "a.test",
      (a) => ["v=spf1 -all", `sealstone=${zeroAddress}`, `Sealstone=${a}`],
    ],
    ["in pieces, with quotes", "a.test", (a) => [['"sealstone = ', `${a.toUpperCase()}"`]]],
    ["below _sealstone", "_sealstone.b.test", (a) => [`sealstone=${a}`]],
  ])("is proved by a record %s", async (_case, name, records) => {
    const { address } = randomAccount();
    const domain = name.replace("_sealstone.", "");
    dns.zone.set(name, records(address));
    expect(await claim(address, ` HTTPS://${domain.toUpperCase()}./about `)).toMatchObject({
      domain,
      domainProved: true,
    });
    expect(await shownDomain(address)).toBe(domain);
  });

  test("that names another address is not shown, and a proof does not pass to the next claim", async () => {
    const [owner, impostor] = [randomAccount().address, randomAccount().address];
    dns.zone.set("c.test", [`sealstone=${owner}`, `not-sealstone=${impostor}`]);
    expect(await claim(impostor, "c.test")).toMatchObject({
      domainProved: false,
      problem: expect.stringContaining("does not have"),
    });
    await claim(owner, "c.test");
    dns.zone.set("down.test", "down");
    expect(await claim(owner, "down.test")).toMatchObject({
      domainProved: false,
      problem: expect.stringContaining("did not answer"),
    });
    expect([await shownDomain(owner), await shownDomain(impostor)]).toEqual([undefined, undefined]);
  });

  test("is checked on a schedule, which finds a new record, rides out an outage and finds a removal", async () => {
    const { address } = randomAccount();
    await claim(address, "d.test");
    for (const [records, hours, shown] of [
      [[`sealstone=${address}`], 7, "d.test"],
      ["down", 71, "d.test"],
      ["down", 73, undefined],
      [[`sealstone=${address}`], 7, "d.test"],
      [["v=spf1 -all"], 7, undefined],
    ]) {
      dns.zone.set("d.test", records);
      await checkAgainAfter(address, hours);
      expect(await shownDomain(address), `${records} after ${hours} hours`).toBe(shown);
    }
  });

  test("that looks like another is shown as punycode", async () => {
    const { address } = randomAccount();
    dns.zone.set("xn--pple-43d.test", [`sealstone=${address}`]);
    await claim(address, "\u0430pple.test");
    expect(await shownDomain(address)).toBe("xn--pple-43d.test");
  });

  test.each(["localhost", "127.0.0.1", "a b.test", "me@a.test", "a.test:80", `${"a".repeat(64)}.test`])(
    "cannot be %s",
    (domain) => {
      expect(() => profileInput.parse({ domain })).toThrow("is not a domain");
    },
  );
});

test.each([
  ["that resolves both ways is shown", "ada.eth", "back", "ada.eth"],
  ["that points to someone else is not", "bank.eth", randomAccount().address, null],
  ["that points nowhere is not", "lapsed.eth", undefined, null],
  ["that is not normalized is not", "Ada.eth", "back", null],
  ["beyond ASCII is punycode", "bücher.eth", "back", "xn--bcher-kva.eth"],
  ["is left out during an outage", "down", "back", null],
])("an ENS name %s", async (_case, name, target, shown) => {
  const { address } = randomAccount();
  reverse.set(address.toLowerCase(), name);
  forward.set(namehash(name), target === "back" ? address : target);
  expect((await getIssuer(address)).ensName).toBe(shown);
});
