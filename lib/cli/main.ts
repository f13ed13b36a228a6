import { run } from "./run";
import { addAgentCommands } from "./usage/agents";
import { addMcpCommands } from "./usage/mcp";
import { addMessageCommands } from "./usage/messages";
import { addOperatingCommands } from "./usage/operating";
import { addProofCommands } from "./usage/proofs";
import { addRecordCommands } from "./usage/records";

// These only describe the commands. Each is imported when it runs, so that a small one does not pay for a large one.
addProofCommands();
addRecordCommands();
addAgentCommands();
addMcpCommands();
addMessageCommands();
addOperatingCommands();

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => {});

await run(process.argv.slice(2));
