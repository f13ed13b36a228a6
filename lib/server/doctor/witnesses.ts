import { randomBytes } from "node:crypto";
import { bitcoinHeadersFrom } from "@/lib/chain/bitcoin";
import type { Finding } from "@/lib/core/site/doctor";
import { formatTime, plural } from "@/lib/core/text/format";
import { config } from "../platform/settings/config";
import { answerOf } from "../witnesses/ask";
import { configuredWitnesses, type Witness } from "../witnesses/configured";
import { stateOf } from "../witnesses/state";
import { expectThat, tryEach } from "./assumptions";

/** Bitcoin's first block, which tells it from a test network. */
const GENESIS = "000000000019d6689c085ae165831e934ff763ae46a2a6c172b3f1b60a8ce26f";

export async function checkWitnesses(): Promise<Finding[]> {
  return (await Promise.all([...configuredWitnesses().map(checkWitness), checkBitcoin()])).flat();
}

function checkWitness(witness: Witness): Promise<Finding[]> {
  const [part, setting] =
    witness.kind === "authority" ? ["Time authority", "TIME_AUTHORITIES"] : ["Calendar", "OTS_CALENDARS"];
  return tryEach(`${part}, ${witness.address}`, [
    {
      that: "It witnesses a random hash",
      async test() {
        const { name, time } = await answerOf(witness, randomBytes(32));
        return time ? `${name} signed it at ${formatTime(time)}.` : "It promised to put it on Bitcoin.";
      },
      advice: `Check its URL in ${setting}. No proof waits for it, and it is asked again.`,
    },
    {
      that: "Its answers to this site were kept",
      async test() {
        const { problem, waiting, awaitingBitcoin } = await stateOf(witness);
        const backlog = `It has yet to answer for ${plural(waiting, "round")}.`;
        expectThat(!problem, `${problem} ${backlog}`);
        const bitcoin = awaitingBitcoin
          ? ` Bitcoin has yet to take ${plural(awaitingBitcoin, "round")}.`
          : "";
        return (waiting > 0 ? backlog : "It has answered for every round.") + bitcoin;
      },
      advice: `If this lasts, put another in ${setting}. That one then witnesses the earlier proofs too.`,
      otherwise: "warn",
    },
  ]);
}

function checkBitcoin(): Promise<Finding[]> {
  const { BITCOIN_URL } = config();
  return tryEach("Bitcoin", [
    BITCOIN_URL !== undefined && {
      that: "It serves the headers of Bitcoin's main chain",
      async test() {
        expectThat((await bitcoinHeadersFrom(BITCOIN_URL)(0)).hash === GENESIS, "It is of another chain.");
        return "It does.";
      },
      advice: "Set BITCOIN_URL to a Bitcoin Core node with its login, or to an explorer with Esplora's API.",
    },
  ]);
}
