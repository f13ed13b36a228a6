import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, expect, vi } from "vitest";
import * as workerRoute from "@/app/api/v1/worker/run/route";
import { routerAbi } from "@/lib/chain/generated/abis";
import { pool } from "@/lib/server/platform/db/client";
import { getProof } from "@/lib/server/proofs/get-proof";
import { publicConfig } from "@/lib/server/site/public-config";
import { actor, sha256 } from "./actor";
import { startParts } from "./parts";
import { startChainOf, storeOnArweave } from "./revisions";

/** The server's code, in this process, on contracts of one revision. Jobs run only while a test asks. */
export function onRevision(revision: 1 | 2) {
  let chain, parts;
  const rig = {
    config: undefined,
    holder: undefined,
    admin: undefined,

    async work() {
      const headers = { authorization: `Bearer ${parts.settings.WORKER_SECRET}` };
      const request = new Request("http://127.0.0.1/api/v1/worker/run", { method: "POST", headers });
      expect((await workerRoute.POST(request, { params: Promise.resolve({}) })).status).toBe(200);
    },

    workUntil: (id, state) =>
      vi.waitFor(
        async () => {
          await rig.work();
          expect((await getProof(id)).publication.state).toBe(state);
        },
        { timeout: 30_000, interval: 100 },
      ),

    /** A token whose verification is paid, with the Arweave ids of its file and of another. */
    async paidToken() {
      const bytes = randomBytes(500);
      const { id } = await rig.holder.mint({ hash: sha256(bytes), publish: true });
      const [right, wrong] = await Promise.all(
        [bytes, randomBytes(500)].map((data) => storeOnArweave(rig.config, data)),
      );
      return { id, right, wrong };
    },

    submit: (id, arweaveId) => rig.holder.router("verifyHashFileUrl", [[BigInt(id)], [arweaveId], [0], [0]]),

    reportsOn: (id) =>
      rig.holder.client.getContractEvents({
        address: rig.config.contracts.router,
        abi: routerAbi,
        eventName: "VerificationReported",
        args: { id: BigInt(id) },
        fromBlock: 0n,
      }),
  };

  beforeAll(async () => {
    chain = await startChainOf(revision);
    parts = await startParts({ ...chain.settings, BACKGROUND_JOBS: "false", LOG_LEVEL: "silent" });
    Object.assign(process.env, parts.settings);
    await rig.work();
    rig.config = await publicConfig();
    [rig.admin, rig.holder] = [actor(rig.config, 0), actor(rig.config, 2)];
  });
  afterAll(async () => {
    await pool().end();
    await parts.stop();
    chain.stop();
  });
  return rig;
}
