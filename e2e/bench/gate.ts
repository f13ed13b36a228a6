import { pause } from "@/lib/core/timing/pause";
import { Authority } from "@/lib/sdk";
import { newAgent } from "../support/agents";
import { everything, gateCommand, stdioClient } from "../support/mcp";
import { type Figure, seconds, withStack } from "./measure";

const rules = { allow: [{ action: "mcp.*" }], callsPerMinute: 10_000, callsPerRun: 10 ** 6 };
const [WARM_ROUNDS, ROUNDS, CALLS] = [6, 12, 50];

async function compare({ url }): Promise<Figure[]> {
  const [asking, calling] = [await newAgent(url, rules), await newAgent(url, rules)];
  const authority = new Authority(asking.client);
  const direct = await stdioClient(everything);
  const gated = await stdioClient(gateCommand("--run", "bench", "--", ...everything), calling.env);
  const echo = (client) => async () => {
    const { isError, content } = await client.callTool({ name: "echo", arguments: { message: "hello" } });
    if (isError) throw new Error(content[0].text);
  };
  async function ask() {
    const { decision, reason } = await authority.ask({ action: "mcp.echo", runId: "bench" });
    if (decision !== "ALLOW") throw new Error(reason);
  }
  const subjects = [ask, echo(direct), echo(gated)];
  const times = subjects.map(() => []);
  try {
    // In runs with a pause after each, so that logging the outcomes slows the gate's calls and not the baseline.
    for (let round = -WARM_ROUNDS; round < ROUNDS; round++)
      for (const [at, subject] of subjects.entries()) {
        for (let call = 0; call < CALLS; call++) times[at].push(await seconds(subject));
        await pause(350);
      }
  } finally {
    await Promise.all([direct.close(), gated.close()]);
  }
  const [decision, bare, through] = times.map(
    (all) => all.slice(WARM_ROUNDS * CALLS).sort((a, b) => a - b)[(ROUNDS * CALLS) / 2] * 1000,
  );
  return [
    {
      name: "What the MCP gate adds to a call, times as long as a decision",
      value: (through - bare) / decision,
      atMost: 1.5,
      detail: `${through.toFixed(1)} ms through it, ${bare.toFixed(1)} ms without, ${decision.toFixed(1)} ms for a decision`,
    },
  ];
}

export const run = (): Promise<Figure[]> => withStack(compare, { BACKGROUND_JOBS: "false" });
