import { createServer, request as forward } from "node:http";
import { buffer } from "node:stream/consumers";
import { generatePrivateKey } from "viem/accounts";
import { expect, inject, onTestFinished, test } from "vitest";
import { closeServer, listenOnLoopback, probePort } from "@/lib/local/ports";
import { actor } from "../support/actor";
import { sealstone } from "../support/cli";
import { onPath, startFaultyGateway } from "../support/faulty-gateway";
import { startS3 } from "../support/s3";
import { signIn } from "../support/session";
import { profiles, startStrictProvider } from "../support/strict-provider";

const { url, config, dataDir, databaseUrl } = inject("stack");

async function doctor(env = {}) {
  const { status, stdout } = await sealstone(["doctor", "--json"], {
    env: { SEALSTONE_DATA_DIR: dataDir, PUBLIC_URL: url, ...env },
  });
  const { ok, checks } = JSON.parse(stdout);
  const lines = (result) =>
    checks.filter((it) => it.result === result).map((it) => `${it.part}: ${it.assumption}. ${it.detail}`);
  return { status, ok, checks, stdout, failed: lines("failed"), holding: lines("ok") };
}

/** A proxy with the usual defaults: it takes bodies of up to a megabyte, and buffers answers. */
async function startCarelessProxy() {
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    if (body.length > 1024 ** 2) return response.writeHead(413).end();
    forward(url + request.url, { method: request.method }, async (answer) => {
      const whole = await buffer(answer);
      response.writeHead(answer.statusCode).end(whole);
    }).end(body);
  });
  onTestFinished(() => closeServer(server));
  return listenOnLoopback(server);
}

test("a sound site passes behind a strict provider, whose limits are named, and /admin shows the same", async () => {
  const [provider, s3] = [await startStrictProvider(config.rpcUrl, profiles.dRPC), await startS3()];
  onTestFinished(() => Promise.all([provider.stop(), s3.stop()]));
  const found = await doctor({ RPC_URL: provider.url, ...s3.settings });
  expect(found).toMatchObject({ status: 0, ok: true, failed: [] });
  expect(found.holding).toEqual(
    expect.arrayContaining(
      [/^RPC_URL.* It took 3 in one/, /^RPC_URL.* a range of \d\d? blocks/, /^Bucket/].map((line) =>
        expect.stringMatching(line),
      ),
    ),
  );
  expect(provider.calls.filter(({ method }) => /send/i.test(method))).toEqual([]);
  expect(await s3.keys()).toEqual([]);

  const admin = await signIn(url, actor(config, 0).account);
  const { checks } = (await admin("GET", "/admin/doctor")).body;
  const assumptions = (all) =>
    all.filter(({ part }) => part !== "Bucket").map(({ assumption }) => assumption);
  expect(assumptions(checks)).toEqual(assumptions(found.checks));
});

test("each broken part is named with what to do, and no key is repeated", async () => {
  const [gateway, s3] = [await startFaultyGateway(config.gatewayUrl), await startS3()];
  onTestFinished(() => Promise.all([gateway.stop(), s3.stop()]));
  const down = (response) => response.writeHead(503).end();
  gateway.fault = (path, response) =>
    onPath("/graphql", down)(path, response) || onPath("/price", down)(path, response);
  const key = "k3y0fTheRpcPr0v1der1234";
  const found = await doctor({
    PUBLIC_URL: await startCarelessProxy(),
    RPC_URL: `${config.rpcUrl},http://127.0.0.1:${await probePort(0)}/v2/${key}`,
    ANCHOR_PRIVATE_KEY: generatePrivateKey(),
    ARWEAVE_GATEWAY_URLS: gateway.url,
    ARWEAVE_PAYMENT_URL: gateway.url,
    ...s3.settings,
    S3_ACCESS_KEY_ID: "nobody",
  });
  const expected = [
    /^RPC_URL 2.* It serves chain 31337/,
    /^Contracts.* lacks the anchor role/,
    /^Balances: The anchor can pay for gas. It has 0 ETH/,
    /^Gateway.* GraphQL.*503/,
    /^Bundler.* credit.*503/,
    /^Bucket.*(403|InvalidAccessKeyId)/,
    /^Public address.* upload.*413/,
    /^Public address.* held back/,
  ];
  expect(found).toMatchObject({ status: 1, ok: false });
  expect(found.failed).toEqual(expect.arrayContaining(expected.map((line) => expect.stringMatching(line))));
  expect(found.checks.filter(({ result, advice }) => (result === "ok") !== (advice === null))).toEqual([]);
  expect(found.stdout).not.toContain(key);
});

test("a wrong database and missing settings are findings, in plain lines", async () => {
  const env = {
    SEALSTONE_DATA_DIR: dataDir,
    PUBLIC_URL: url,
    DATABASE_URL: databaseUrl.replace(/\/\w+$/, "/none"),
  };
  expect(
    await Promise.all([sealstone(["doctor"], { env }), sealstone(["doctor"], { cwd: `${dataDir}/uploads` })]),
  ).toMatchObject([
    {
      status: 1,
      stdout: expect.stringMatching(
        /^Database\n +failed +It answers\..*"none" does not exist.*\n +Check DATABASE_URL/,
      ),
    },
    { status: 1, stdout: expect.stringMatching(/^Settings\n +failed .*is not set/) },
  ]);
});
