import { dateFromSeconds, formatTime, formatWei, isoTime, shorten } from "@/lib/core/text/format";
import type { HistoryEntry } from "@/lib/core/tokens/history";
import { ZERO_ADDRESS } from "@/lib/core/values/address";
import { asEvents, eventOrder, type IndexedEvent } from "../indexer/events";
import { db } from "../platform/db/client";
import { config } from "../platform/settings/config";

/** Everything that the chain recorded of a token, oldest first. */
export async function tokenHistory(id: string): Promise<HistoryEntry[]> {
  const rows = await db().chainEvent.findMany({ where: { tokenId: BigInt(id) }, orderBy: [...eventOrder] });
  let hasId = false;
  return asEvents(rows).flatMap((event) => {
    const entry = describe(event, hasId);
    if (event.name === "VerificationPaid") hasId = false;
    if (event.name === "FileSubmitted") hasId = true;
    return entry ? [{ ...entry, at: isoTime(event.time), transactionHash: event.transactionHash }] : [];
  });
}

/** `hasId` says whether the present fee already had an Arweave id. */
function describe(
  { name, args }: IndexedEvent,
  hasId: boolean,
): Pick<HistoryEntry, "summary" | "quote"> | undefined {
  const amount = (wei: string): string => formatWei(wei, config().CURRENCY);
  switch (name) {
    case "ProofCreated":
      return {
        summary: `Certified by ${shorten(args.issuer)}${args.fee ? ` for ${amount(args.fee.wei)}` : ""}`,
      };
    case "Transfer":
      if (args.from === ZERO_ADDRESS) return undefined;
      if (args.to === ZERO_ADDRESS) return { summary: `Deleted by its holder, ${shorten(args.from)}` };
      return { summary: `Transferred from ${shorten(args.from)} to ${shorten(args.to)}` };
    case "TitleEdited":
      return { summary: "Title edited by the holder", quote: args.title };
    case "ProofRevoked":
      return { summary: "Revoked by the issuer", quote: args.reason };
    case "ProofSuperseded":
      return { summary: `Superseded by proof ${args.nextId}` };
    case "ConfirmationAdded":
      return { summary: `Confirmed by ${shorten(args.confirmer)}` };
    case "ConfirmationDeleted":
      return { summary: `Confirmation withdrawn by ${shorten(args.confirmer)}` };
    case "DelegateSet":
      return {
        summary:
          args.delegate === ZERO_ADDRESS ? "Delegate cleared" : `Delegate set to ${shorten(args.delegate)}`,
      };
    case "VerificationPaid": {
      const until = formatTime(dateFromSeconds(args.deadline));
      return { summary: `${amount(args.price)} paid to publish the file, until ${until}` };
    }
    case "FileSubmitted":
      return {
        summary: `Arweave id ${hasId ? "replaced" : "given"} by ${shorten(args.submitter)}`,
        quote: args.url,
      };
    case "VerificationSettled":
      return {
        summary: `The oracle found that the stored file ${args.verified ? "matches" : "does not match"}`,
      };
    default:
      return undefined;
  }
}
