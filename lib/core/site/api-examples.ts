import type { JsonSchema, Operation } from "./openapi";

const HASH = `0x${"9f86d081884c7d65".repeat(4)}`;
const ADDRESS = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const RECORD = { number: "007", name: "Zoë Adler" };
const TIME = "2027-01-01T00:00:00Z";

const SCHEMA = {
  id: "diploma",
  name: "Diploma",
  inputs: Object.keys(RECORD),
  metadatum_definitions: { number: { mandatory: true, publication_flag: "searchable" } },
};

/** By a field's name. Any other gets the plainest value that its schema allows. */
const VALUES: Record<string, unknown> = {
  hash: HASH,
  hashes: [HASH],
  nullifier: HASH,
  address: ADDRESS,
  reviewer: ADDRESS,
  signer: ADDRESS,
  member: ADDRESS,
  to: [ADDRESS],
  contentHash: HASH,
  ciphertext: "YWdlLWVuY3J5cHRpb24=",
  id: `msg_${"0a".repeat(16)}`,
  recipient: `age1pq1${"q".repeat(1_952)}`,
  rows: [RECORD],
  signature: `0x${"1b".repeat(65)}`,
  secret: "the secret that stamping gave",
  action: "pay.invoice",
  schemaId: "diploma",
  inputs: RECORD,
  url: "https://example.org/hooks",
  email: "zoe@example.org",
  endpoint: "https://push.example.org/send/1",
  p256dh: `B${"A".repeat(86)}`,
  auth: "A".repeat(22),
  ids: ["17"],
  proofIds: [`st_${"0a".repeat(16)}`],
  since: TIME,
  issuedAt: TIME,
  expiresAt: TIME,
};

export function exampleBody({ operationId, requestBody }: Operation): unknown {
  if (operationId === "postSchemas") return SCHEMA;
  const schema = requestBody?.content["application/json"]?.schema;
  return schema && exampleOf(schema, "");
}

function exampleOf(schema: JsonSchema, name: string): unknown {
  const [first] = schema.anyOf ?? schema.oneOf ?? [];
  const fixed = schema.const ?? schema.enum?.[0] ?? VALUES[name];
  if (fixed !== undefined) return fixed;
  if (first) return exampleOf(first, name);
  if (schema.type === "array") return [exampleOf((schema.items ?? {}) as JsonSchema, name.replace(/s$/, ""))];
  if (schema.type === "boolean") return true;
  if (schema.type === "number" || schema.type === "integer") return Math.max(schema.minimum ?? 1, 1);
  if (schema.type !== "object") return schema.format === "date-time" ? TIME : `my-${name}`;
  const fields = (schema.properties ?? {}) as Record<string, JsonSchema>;
  return Object.fromEntries(
    (schema.required ?? []).map((field) => [field, exampleOf(fields[field] ?? {}, field)]),
  );
}

/** A command for a shell, where `$SITE`, the credential and the path's parameters are variables. */
export function curlExample(method: string, path: string, operation: Operation): string {
  const variable = (name: string): string => `$${name.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
  const query = operation.parameters
    .filter((it) => it.in === "query" && it.required)
    .map(({ name }) => `${name}=${variable(name)}`);
  const url = `$SITE/api/v1${path.replace(/\{(\w+)\}/g, (_, name: string) => variable(name))}${query.length > 0 ? `?${query.join("&")}` : ""}`;
  const body = exampleBody(operation);
  const verb = { get: "", head: " --head" }[method] ?? ` -X ${method.toUpperCase()}`;
  const rest =
    body === undefined
      ? rawParts(method, path)
      : ["-H 'Content-Type: application/json'", `-d '${JSON.stringify(body, null, 2)}'`];
  return [`curl${verb} "${url}"`, ...credentialOf(operation), ...rest].join(" \\\n  ");
}

function credentialOf({ security }: Operation): string[] {
  const has = (kind: keyof Operation["security"][number]): boolean => security.some((way) => way[kind]);
  if (security.length === 0 || security.some((way) => Object.keys(way).length === 0)) return [];
  if (has("apiKey")) return ['-H "Authorization: Bearer $KEY"'];
  return has("workerSecret")
    ? ['-H "Authorization: Bearer $WORKER_SECRET"']
    : ['-H "Origin: $SITE" -b cookies.txt'];
}

/** For the routes that take bytes. */
function rawParts(method: string, path: string): string[] {
  const bytes = "--data-binary @FILE";
  if (!path.startsWith("/uploads")) return path.includes("/parts/") && method === "put" ? [bytes] : [];
  const more = {
    post: ['-H "Upload-Length: $BYTES"', '-H "Upload-Metadata: proofId $(printf 17 | base64)"'],
    patch: ["-H 'Upload-Offset: 0'", "-H 'Content-Type: application/offset+octet-stream'", bytes],
  };
  return ["-H 'Tus-Resumable: 1.0.0'", ...(more[method as keyof typeof more] ?? [])];
}
