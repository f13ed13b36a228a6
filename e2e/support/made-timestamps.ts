import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { zipSync } from "fflate";

export const CA = "basicConstraints=critical,CA:TRUE\nkeyUsage=critical,keyCertSign";
export const STAMPING = "extendedKeyUsage=critical,timeStamping";

const OIDS = {
  sha1: "2b0e03021a",
  sha256: "608648016503040201",
  sha512: "608648016503040203",
  "sha3-256": "608648016503040208",
};

export const hashOf = (algorithm, ...parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash(algorithm)).digest();

export function der(tag, ...parts) {
  const content = Buffer.concat(parts);
  const digits = content.length.toString(16);
  const long = Buffer.from(digits.length % 2 ? `0${digits}` : digits, "hex");
  return Buffer.concat([
    Buffer.of(tag, ...(content.length < 128 ? long : [0x80 + long.length, ...long])),
    content,
  ]);
}

const ONE = der(2, Buffer.of(1));
const algorithmOf = (name) => der(0x30, der(6, Buffer.from(OIDS[name], "hex")));

/** Certificates and tokens from OpenSSL, which also signs what no honest authority would. */
export function openWorkshop() {
  const cwd = mkdtempSync(path.join(tmpdir(), "sealstone-timestamps-"));
  const openssl = (line, input = undefined) =>
    execFileSync("openssl", line.split(" "), { cwd, input, stdio: "pipe" });
  let made = 0;

  /** With no issuer it is a root. Each is valid for two days from now. */
  function certificate(
    name,
    extensions,
    issuer = undefined,
    { key = "ec -pkeyopt ec_paramgen_curve:P-256", digest = "sha256" } = {},
  ) {
    const id = made++;
    writeFileSync(path.join(cwd, `${id}.ext`), extensions);
    const request = openssl(`req -new -nodes -newkey ${key} -keyout ${id}.key -subj /CN=${name}`);
    const signing = issuer ? `-CA ${issuer.id}.pem -CAkey ${issuer.id}.key` : `-signkey ${id}.key`;
    openssl(
      `x509 -req -days 2 -${digest} -set_serial ${id + 1} -extfile ${id}.ext ${signing} -out ${id}.pem`,
      request,
    );
    const file = path.join(cwd, `${id}.pem`);
    const pem = readFileSync(file, "utf8");
    return { id, file, pem, above: issuer ? issuer.pem + issuer.above : "" };
  }

  function token(signer, digest, { algorithm = "sha256", hours = 1, flags = "-cades" } = {}) {
    const time = new Date(Date.now() + hours * 3_600_000).toISOString().replace(/\.\d+/, "");
    const imprint = der(0x30, algorithmOf(algorithm), der(4, digest));
    const info = der(
      0x30,
      ONE,
      der(6, Buffer.of(42, 3)),
      imprint,
      ONE,
      der(0x18, Buffer.from(time.replace(/[-:T]/g, ""))),
    );
    writeFileSync(path.join(cwd, "above.pem"), signer.above);
    const line = `cms -sign -binary -nodetach -outform DER -econtent_type id-smime-ct-TSTInfo -signer ${signer.id}.pem -inkey ${signer.id}.key -certfile above.pem ${flags}`;
    return { bytes: openssl(line.trim(), info), time };
  }

  return { certificate, token, close: () => rmSync(cwd, { recursive: true }) };
}

export function archiveTimestamp(token, ...lists) {
  const tree = der(0xa2, ...lists.map((list) => der(0x30, ...list.map((hash) => der(4, hash)))));
  return der(0x30, ...(lists.length > 0 ? [tree] : []), token.bytes);
}

export const chainsOf = (...chains) => der(0x30, ...chains.map((chain) => der(0x30, ...chain)));

export const evidenceRecord = (...chains) =>
  der(0x30, ONE, der(0x30, algorithmOf("sha256")), chainsOf(...chains));

export const container = (entries) =>
  Buffer.from(
    zipSync({ mimetype: [Buffer.from("application/vnd.etsi.asic-s+zip"), { level: 0 }], ...entries }),
  );
