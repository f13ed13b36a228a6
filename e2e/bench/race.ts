import http from "node:http";
import { text } from "node:stream/consumers";
import { seconds } from "./measure";

export const CALLERS = 8;
const ROUNDS = 12;
const agent = new http.Agent({ keepAlive: true });

export async function get(url: string, expected: string): Promise<void> {
  const body = await text(
    await new Promise((resolve, reject) => http.get(url, { agent }, resolve).on("error", reject)),
  );
  if (!body.includes(expected)) throw new Error(`${url} answered ${body.slice(0, 200)}`);
}

/** Gives each subject a short turn in every round, so that all meet the same machine. Round 0 warms up. */
export async function race(subjects: (() => Promise<void>)[], callsEach: number) {
  const runs = subjects.map((call) => ({ call, latencies: [] as number[], total: 0 }));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const run of runs) {
      const caller = async () => {
        for (let call = 0; call < callsEach; call++) run.latencies.push(await seconds(run.call));
      };
      run.total += await seconds(() => Promise.all(Array.from({ length: CALLERS }, caller)));
      if (round === 0) Object.assign(run, { latencies: [], total: 0 });
    }
  }
  return runs.map(({ latencies, total }) => ({
    p95: latencies.sort((a, b) => a - b)[Math.floor(latencies.length * 0.95)] * 1000,
    perSecond: latencies.length / total,
  }));
}
