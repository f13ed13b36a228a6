/** Said before an account is erased, and again in the answer. */
export const whatRemains = [
  "Everything on the chain: your tokens with their titles, your fees, confirmations, revocations and roles.",
  "Files that were published to Arweave.",
  "Bundles and certificates that were handed out. They still verify against the chain.",
  "Your records, with your address and their public fields, so that the links of the people they concern keep working. Revoke first those that should not stand.",
  "Your revocations, without their messages, and your stamps of a file that you revoked or replaced, so that it cannot verify again. Your other stamps go, and their links with them.",
  "The trees of batches, which hold only salted hashes.",
  "Messages that you sent, until they expire, with the public keys that check them. Who wrote to whom, and your acknowledgements, stay with the other side.",
  "Your schemas, without your address: other issuers may use them.",
  "Mails that were sent. A keyed hash of each address that was asked to confirm, so that it can still unsubscribe.",
  "Decisions of admins, other accounts' events, quota counters for up to a day, and the operator's logs and backups.",
];
