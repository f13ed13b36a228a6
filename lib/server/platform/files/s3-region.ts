const REGION_IN_HOST = [
  /(?:^|\.)s3[.-](?:fips\.)?(?:dualstack\.)?([a-z]{2}(?:-[a-z]+)+-\d+)\.(?:vpce\.)?amazonaws\.com(?:\.cn)?$/,
  /(?:^|\.)s3\.([a-z0-9-]+)\.(?:backblazeb2\.com|wasabisys\.com|scw\.cloud|io\.cloud\.ovh\.net)$/,
  /(?:^|\.)([a-z]{3}\d)\.digitaloceanspaces\.com$/,
];

/** The region to sign for, where the operator has named none. */
export function regionOfHost(host: string): string {
  if (host.endsWith(".r2.cloudflarestorage.com")) return "auto";
  return REGION_IN_HOST.map((pattern) => pattern.exec(host)?.[1]).find(Boolean) ?? "us-east-1";
}
