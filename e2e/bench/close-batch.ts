// Prints how long a batch takes to close, and then its witness tree. The server's settings are read once a process.
import { pool } from "@/lib/server/platform/db/client";
import { closeDueBatches } from "@/lib/server/stamps/batches";
import { closeRound } from "@/lib/server/witnesses/rounds";
import { seconds } from "./measure";

console.log(JSON.stringify({ batch: await seconds(closeDueBatches), round: await seconds(closeRound) }));
await pool().end();
process.exit();
