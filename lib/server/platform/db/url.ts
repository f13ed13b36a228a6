import path from "node:path";
import pg from "pg";

const FILES = ["sslrootcert", "sslcert", "sslkey"];
/** pg would send these when it connects, as it would `options`. A pooler then refuses the connection. */
const TIMEOUTS = ["statement_timeout", "lock_timeout", "idle_in_transaction_session_timeout"];

const parametersOf = (url: string): URLSearchParams => new URLSearchParams(url.split(/\?(.*)/s)[1]);

/** Leaves the rest as it was written: pg reads some URLs that would not survive being encoded again. */
function withParameters(url: string, changes: Record<string, string | undefined>): string {
  const [base = "", query = ""] = url.split(/\?(.*)/s);
  const kept = query.split("&").filter((pair) => pair && !Object.hasOwn(changes, pair.split("=")[0] ?? ""));
  const added = Object.entries(changes).flatMap(([name, value]) =>
    value ? `${name}=${encodeURI(value).replace(/[&+#]/g, encodeURIComponent)}` : [],
  );
  return [base, [...kept, ...added].join("&")].filter(Boolean).join("?");
}

/** For a process that runs in another folder. */
export function withAbsolutePaths(url: string): string {
  const relative = [...parametersOf(url)].filter(
    ([name, file]) => FILES.includes(name) && file && file !== "system" && !path.isAbsolute(file),
  );
  return withParameters(url, Object.fromEntries(relative.map(([name, file]) => [name, path.resolve(file)])));
}

/** What pg connects with, and the settings that the URL asks of the session. */
export function readDatabaseUrl(url: string): { config: pg.ClientConfig; settings: Record<string, string> } {
  const parameters = parametersOf(url);
  const { settings, rest } = splitOptions(parameters.get("options") ?? "");
  for (const [name, value] of parameters) if (TIMEOUTS.includes(name) && value) settings[name] = value;
  const connectionString = withParameters(url, {
    ...Object.fromEntries(TIMEOUTS.map((name) => [name, undefined])),
    options: rest,
    ...tlsChanges(parameters),
  });
  return { config: { connectionString, keepAlive: true, keepAliveInitialDelayMillis: 30_000 }, settings };
}

/** What is no setting stays: some hosts route by it. */
function splitOptions(options: string): { settings: Record<string, string>; rest: string } {
  const settings: Record<string, string> = {};
  const words = /(?:-c\s*|--)([\w.-]+)=((?:\\.|[^\s\\])*)|(?:\\.|\S)+/g;
  const rest: string[] = [];
  for (const [word, name, value = ""] of options.matchAll(words)) {
    if (name) settings[name.toLowerCase().replaceAll("-", "_")] = value.replace(/\\(.)/g, "$1");
    else rest.push(word);
  }
  return { settings, rest: rest.join(" ") };
}

/** Says outright what pg assumes today, so that no later pg stops checking certificates. */
function tlsChanges(parameters: URLSearchParams): Record<string, string | undefined> {
  const [mode, authority] = [parameters.get("sslmode"), parameters.get("sslrootcert")];
  if (authority === "system") return { sslrootcert: undefined, sslmode: "verify-full" };
  if (parameters.has("uselibpqcompat")) return {};
  if (mode === "verify-ca" && authority) return { uselibpqcompat: "true" };
  return mode && ["prefer", "require", "verify-ca"].includes(mode) ? { sslmode: "verify-full" } : {};
}

/** A warning if the URL leads off this machine without TLS. It connects to nothing. */
export function plainTextWarning(url: string): string | undefined {
  const { host, ssl } = new pg.Client(readDatabaseUrl(url).config);
  if (ssl || /^(\/.*|localhost|127(\.\d+){3}|::1)$/i.test(host)) return undefined;
  return (
    `DATABASE_URL reaches ${host} without TLS, so the network between can read the data. ` +
    "Unless that network is private, add sslmode=verify-full."
  );
}
