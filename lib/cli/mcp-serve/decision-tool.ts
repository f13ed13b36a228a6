import type { McpServer } from "@modelcontextprotocol/server";
import { z } from "zod";
import { decidedIntentSchema, reasonWords } from "@/lib/core/agents/intent";
import { Authority, checkAllowance } from "@/lib/sdk/guard";
import { awaitDecision } from "@/lib/sdk/tools/await-decision";
import { answer } from "./results";
import { requireKey, type Setting } from "./setting";

/** Clients give up on a call after a minute. */
const MAX_WAIT_SECONDS = 45;

const ADVICE = {
  ALLOW: "Allowed, once.",
  DENY: "Denied. Do not do it.",
  APPROVAL_REQUIRED: "Not allowed yet. Give the user the approvalUrl, and repeat this same call later.",
};

export function addAskForDecision(server: McpServer, setting: Setting): void {
  const config = {
    title: "Ask for a decision",
    description:
      'Asks whether the owner\'s grant allows an action, before you take it. It does not take the action. Go ahead only if "allowed" is true. Every call is logged, and an allowed amount is taken from the budget. If reviewers must approve, the same call is allowed once after they have.',
    inputSchema: z.strictObject({
      action: z.string().max(200).describe("As the grant names it, such as payment.send."),
      target: z.string().max(500).optional().describe("What it is done to, such as the payee."),
      amount: z
        .union([z.string().max(80), z.int()])
        .optional()
        .describe("A whole number, in the smallest unit."),
      runId: z.string().max(200).optional().describe("The same for all calls of one task."),
      payload: z
        .record(z.string(), z.unknown())
        .optional()
        .describe("Details for the reviewers and the log."),
      waitSeconds: z
        .int()
        .min(0)
        .max(MAX_WAIT_SECONDS)
        .default(0)
        .describe("How long to wait for reviewers."),
    }),
    outputSchema: z.object({
      summary: z.string(),
      allowed: z.boolean(),
      ...decidedIntentSchema.pick({ id: true, decision: true, reason: true, approvalUrl: true }).shape,
      receipt: z.string().optional().describe("The signed ALLOW, for a service that asks for it."),
    }),
    annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: false, openWorldHint: true },
  };
  server.registerTool("ask_for_decision", config, ({ waitSeconds, ...intent }, { mcpReq }) =>
    answer(async () => {
      requireKey(setting, "intents");
      const authority = new Authority(setting.client);
      const patience = { signal: mcpReq.signal, waitMs: waitSeconds * 1000 };
      const { decided, nonce } = await awaitDecision(authority, intent, patience);
      const { id, decision, reason } = decided;
      const allowed = decision === "ALLOW";
      if (allowed) await checkAllowance(decided, { intent, nonce, jwks: await authority.jwks() });
      return {
        ...{ summary: `${ADVICE[decision]} ${reasonWords[reason]}`, allowed, id, decision, reason },
        approvalUrl: decision === "APPROVAL_REQUIRED" ? decided.approvalUrl : undefined,
        receipt: allowed ? decided.receipt : undefined,
      };
    }),
  );
}
