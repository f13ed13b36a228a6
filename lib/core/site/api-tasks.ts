/** The reference's groups. A path belongs to the first whose pattern fits it. */
export const API_TASKS: { title: string; paths: RegExp }[] = [
  { title: "Stamp files, and revoke", paths: /^\/(stamps|proofs\/revoke|account\/(stamps|revocations))/ },
  { title: "Verify a file", paths: /^\/(verify|issuers)|\/situation$/ },
  { title: "Get evidence", paths: /^\/(proofs\/(.*\.(pdf|ots|ers|svg)|.*bundles?)|bundles)$/ },
  { title: "Contest a proof", paths: /contests/ },
  { title: "Find proofs, and publish their files", paths: /^\/(proofs|uploads)/ },
  { title: "Issue and look up records", paths: /^\/(schemas|records|fonts)/ },
  { title: "Put an agent under a grant", paths: /^\/(intents|approvals|audit|account\/agents)|\/grant/ },
  { title: "Send private messages", paths: /^\/(messages|threads|inbox|devices|addresses)/ },
  { title: "Hear of events", paths: /^\/(events|webhooks|account\/events)/ },
  { title: "Get mail and push notifications", paths: /^\/(mail|account\/notifications)/ },
  { title: "Sign in, and manage keys and your data", paths: /^\/(auth|account)/ },
  { title: "Run the site", paths: /^\/(admin|config|health|metrics|openapi|probe|worker)/ },
];

export function taskOf(path: string): string | undefined {
  return API_TASKS.find(({ paths }) => paths.test(path))?.title;
}
