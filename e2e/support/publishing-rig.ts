// The parts, with two gateways and a bundler that can fail, and jobs that run only when a test says so.
import { randomBytes } from "node:crypto";
import path from "node:path";
import { createData, EthereumSigner } from "@dha-team/arbundles";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import * as uploadRoute from "@/app/api/v1/uploads/[id]/route";
import * as uploadsRoute from "@/app/api/v1/uploads/route";
import * as workerRoute from "@/app/api/v1/worker/run/route";
import { anvilKey } from "@/lib/chain/anvil-accounts";
import { routerAbi } from "@/lib/chain/generated/abis";
import { pool } from "@/lib/server/platform/db/client";
import { getProof } from "@/lib/server/proofs/get-proof";
import { publicConfig } from "@/lib/server/site/public-config";
import { actor, sha256 } from "./actor";
import { startFaultyGateway } from "./faulty-gateway";
import { startParts } from "./parts";

export const LIMIT = 1024 ** 2;
export const DAY = 86_400;
export let parts, first, second, bundler, config, holder;

beforeAll(async () => {
  parts = await startParts({ BACKGROUND_JOBS: "false", MAX_UPLOAD_BYTES: `${LIMIT}`, LOG_LEVEL: "silent" });
  const standIn = parts.settings.ARWEAVE_UPLOAD_URL;
  [first, second, bundler] = await Promise.all([1, 2, 3].map(() => startFaultyGateway(standIn)));
  Object.assign(process.env, parts.settings, {
    ARWEAVE_GATEWAY_URLS: `${first.url},${second.url}`,
    ARWEAVE_UPLOAD_URL: bundler.url,
    ARWEAVE_PAYMENT_URL: bundler.url,
    MAX_UPLOAD_WINC: `${10 ** 10}`,
  });
  config = await publicConfig();
  holder = actor(config, 2);
});

afterEach(() => {
  for (const gateway of [first, second, bundler]) gateway.fault = undefined;
});

afterAll(async () => {
  await pool().end();
  await Promise.all([first, second, bundler].map((gateway) => gateway.stop()));
  await parts.stop();
});

export function call(routes, method, url, headers = {}, body?) {
  const request = new Request(`http://127.0.0.1${url}`, { method, headers, body });
  return routes[method](request, { params: Promise.resolve({}) });
}

export const tus = { "tus-resumable": "1.0.0" };
export const create = (id, size) =>
  call(uploadsRoute, "POST", "/api/v1/uploads", {
    ...tus,
    "upload-length": `${size}`,
    "upload-metadata": `proofId ${btoa(id)}`,
  });
export const begin = async (id, size) => (await create(id, size)).headers.get("location");
export const head = (location) => call(uploadRoute, "HEAD", location, tus);
export const patch = (location, bytes, offset = 0) =>
  call(
    uploadRoute,
    "PATCH",
    location,
    { ...tus, "upload-offset": `${offset}`, "content-type": "application/offset+octet-stream" },
    bytes,
  );
export const upload = async (id, bytes) => patch(await begin(id, bytes.length), bytes);
export const uploads = (...names) => path.join(parts.settings.SEALSTONE_DATA_DIR, "uploads", ...names);
export const keptName = (id, bytes) => `${id}-${sha256(bytes)}`;

async function runWorker() {
  const authorization = `Bearer ${parts.settings.WORKER_SECRET}`;
  expect((await call(workerRoute, "POST", "/api/v1/worker/run", { authorization })).status).toBe(200);
}

export const workUntil = (check) =>
  vi.waitFor(() => runWorker().then(check), { timeout: 30_000, interval: 100 });

export const workUntilState = (id, state) =>
  workUntil(async () => {
    const { publication } = await getProof(id);
    expect(publication.state).toBe(state);
    return publication;
  });

export async function paidFile(bytes = randomBytes(1_000)) {
  return { bytes, id: (await holder.mint({ hash: sha256(bytes), publish: true })).id };
}

/** Stores data as a holder would with a tool of their own. */
export async function storeOnArweave(bytes, tags = []) {
  const signer = new EthereumSigner(anvilKey(2).slice(2));
  const item = createData(bytes, signer, { tags });
  await item.sign(signer);
  const url = `${parts.settings.ARWEAVE_UPLOAD_URL}/v1/tx/ethereum`;
  return (await (await fetch(url, { method: "POST", body: item.getRaw() })).json()).id;
}

export const router = () => ({ address: config.contracts.router, abi: routerAbi });
export const submission = (id, arweaveId) => [[BigInt(id)], [arweaveId], [0], [0]];
export const submit = (id, arweaveId) => holder.router("verifyHashFileUrl", submission(id, arweaveId));
export const payAgain = (id) =>
  holder.router("extendVerification", [[BigInt(id)], [0]], BigInt(config.verificationPrice));
export const verificationOf = (id) =>
  holder.client.readContract({ ...router(), functionName: "getVerification", args: [BigInt(id)] });
export const mineAt = (timestamp) =>
  holder.client.request({ method: "evm_mine", params: [Number(timestamp)] });
export const asked = (gateway, part) => gateway.paths.filter((url) => url.includes(part)).length;
