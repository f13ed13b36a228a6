import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";

const CONFIG = `
[req]
distinguished_name = name
[name]
[root]
basicConstraints = critical, CA:true
keyUsage = critical, keyCertSign
[signer]
keyUsage = critical, digitalSignature
extendedKeyUsage = critical, timeStamping
[tsa]
default_tsa = authority
[authority]
signer_cert = signer.pem
signer_key = signer.key
serial = serial
signer_digest = sha256
default_policy = 1.2.3.4
digests = sha256
ess_cert_id_alg = sha256
`;

const flipBit = (bytes: Buffer, at: number) => bytes.writeUInt8(bytes.readUInt8(at) ^ 1, at);

/**
 * An RFC 3161 authority on loopback, which is `openssl ts`. Set `fault` to "down", "silent", "another hash",
 * "another nonce", "forged" or "no certificate".
 */
export async function startAuthority(name = "Test Time Authority") {
  const cwd = await mkdtemp(path.join(tmpdir(), "sealstone-authority-"));
  const openssl = (words: string, ...more: string[]) =>
    promisify(execFile)("openssl", [...words.split(" "), ...more], { cwd, encoding: "buffer" });
  const certify = (role: string, subject: string, ...more: string[]) =>
    openssl(
      `req -config config -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 30 -extensions ${role} -keyout ${role}.key -out ${role}.pem`,
      ...["-subj", `/CN=${subject}`, ...more],
    );
  await writeFile(path.join(cwd, "config"), CONFIG);
  await certify("root", `${name} Root`);
  await certify("signer", name, "-CA", "root.pem", "-CAkey", "root.key");

  let turn: Promise<unknown> = Promise.resolve();
  async function reply(query: Buffer): Promise<Buffer> {
    // A request ends with its digest, a nonce of 11 bytes, and 3 that ask for the certificate.
    const changed = { "another hash": -15, "another nonce": -4 }[authority.fault];
    if (changed) flipBit(query, query.length + changed);
    if (authority.fault === "no certificate") query[query.length - 1] = 0;
    const file = randomUUID();
    await writeFile(path.join(cwd, file), query);
    const { stdout } = await openssl(`ts -reply -config config -queryfile ${file}`);
    if (authority.fault === "forged") flipBit(stdout, stdout.length - 1);
    return stdout;
  }
  const server = createServer(async (request, response) => {
    const query = await buffer(request);
    authority.requests.push({ headers: request.headers, query });
    if (authority.fault === "silent") return;
    if (authority.fault === "down") return void response.writeHead(503).end();
    // One at a time, since they share the serial number's file.
    turn = turn
      .then(() => reply(query))
      .then(
        (answer) => response.writeHead(200, { "content-type": "application/timestamp-reply" }).end(answer),
        () => response.writeHead(400).end(),
      );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const authority = {
    name,
    url: `http://127.0.0.1:${(server.address() as { port: number }).port}`,
    rootFile: path.join(cwd, "root.pem"),
    signerPem: await readFile(path.join(cwd, "signer.pem"), "utf8"),
    fault: "",
    requests: [] as { headers: object; query: Buffer }[],
    hangUp: () => server.closeAllConnections(),
    async stop() {
      server.close().closeAllConnections();
      await turn;
      await rm(cwd, { recursive: true, force: true });
    },
  };
  return authority;
}
