// An agent that pays invoices within its grant.
// Usage: SEALSTONE_URL=… SEALSTONE_API_KEY=… node examples/payments-agent.mjs SUPPLIER:CENTS...
import { randomUUID } from "node:crypto";
import { Authority, GuardError, SealstoneClient } from "sealstone";

const client = new SealstoneClient({ url: process.env.SEALSTONE_URL, apiKey: process.env.SEALSTONE_API_KEY });
const authority = new Authority(client);
const runId = randomUUID();

for (const invoice of process.argv.slice(2)) {
  const [target, amount] = invoice.split(":");
  try {
    await authority.guard(
      { action: "payment.send", target, amount, runId },
      () => console.log(`Paid ${amount} to ${target}`),
      {
        wait: true,
        onApproval: ({ approvalUrl }) => console.log(`Waiting for ${approvalUrl}`),
      },
    );
  } catch (error) {
    if (!(error instanceof GuardError)) throw error;
    console.log(`Stopped at ${target}: ${error.reason}`);
    process.exitCode = 1;
    break;
  }
}
