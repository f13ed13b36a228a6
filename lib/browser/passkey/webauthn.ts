import { bytesToHex, hexToBytes, stringToBytes } from "viem";
import { SealstoneError } from "@/lib/core/errors";
import type { Hex } from "@/lib/core/values/hash";

// The passkey's own signatures are not used, so no server needs its public key, or checks a challenge.

export interface Unlocked {
  credentialId: Hex;
  privateKey: Hex;
}

/** Every account depends on these bytes, so they never change. */
const PURPOSE = Uint8Array.from(stringToBytes("Sealstone account key 1"));
const extensions = { prf: { eval: { first: PURPOSE } } };
const [ES256, EDDSA, RS256] = [-7, -8, -257];

const NO_PRF =
  "This passkey cannot hold a key, because its browser or its password manager lacks the PRF extension. Try one on your phone, in another password manager or on a security key, or connect a wallet.";

const refuse = (message: string, cause?: unknown): SealstoneError =>
  new SealstoneError("Conflict", message, { cause });
const random = (): Uint8Array<ArrayBuffer> => crypto.getRandomValues(new Uint8Array(32));

export async function createPasskey(): Promise<Unlocked> {
  const name = `Sealstone account of ${new Date().toISOString().slice(0, 10)}`;
  const credential = await ask(() =>
    navigator.credentials.create({
      publicKey: {
        rp: { name: "Sealstone" },
        // With an id that was used before, the new passkey would replace that one.
        user: { id: random(), name, displayName: name },
        challenge: random(),
        pubKeyCredParams: [ES256, EDDSA, RS256].map((alg) => ({ type: "public-key", alg })),
        // A security key gives another secret without verification.
        authenticatorSelection: { residentKey: "required", userVerification: "required" },
        extensions,
      },
    }),
  );
  const { prf } = credential.getClientExtensionResults();
  if (!prf?.enabled)
    throw refuse(`${NO_PRF} The passkey that was just made is of no use, and can be deleted.`);
  // Many give the secret only when the passkey is used.
  return prf.results ? keyOf(credential) : openPasskey(bytesToHex(new Uint8Array(credential.rawId)));
}

/** With no id, the browser offers each passkey that it has for this site. */
export async function openPasskey(credentialId?: Hex): Promise<Unlocked> {
  const allowCredentials = credentialId
    ? [{ type: "public-key" as const, id: Uint8Array.from(hexToBytes(credentialId)) }]
    : [];
  return keyOf(
    await ask(() =>
      navigator.credentials.get({
        publicKey: { challenge: random(), allowCredentials, userVerification: "required", extensions },
      }),
    ),
  );
}

async function ask(request: () => Promise<Credential | null>): Promise<PublicKeyCredential> {
  const { hostname, href } = location;
  if (/^[\d.]+$|^\[/.test(hostname)) {
    const isLoopback = ["127.0.0.1", "[::1]"].includes(hostname);
    const where = isLoopback
      ? `Open ${href.replace(hostname, "localhost")} instead.`
      : "Open the site by its name.";
    throw refuse(`Passkeys work only on a site with a name, not at a numeric address. ${where}`);
  }
  if (!("PublicKeyCredential" in window))
    throw refuse(
      isSecureContext
        ? "This browser has no passkeys. Use another, or connect a wallet."
        : "Passkeys need HTTPS.",
    );
  try {
    return (await request()) as PublicKeyCredential;
  } catch (cause) {
    throw refuse("No passkey was used: the prompt was closed, or this device has none for this site.", cause);
  }
}

async function keyOf(credential: PublicKeyCredential): Promise<Unlocked> {
  const secret = credential.getClientExtensionResults().prf?.results?.first;
  if (!secret) throw refuse(NO_PRF);
  const material = await crypto.subtle.importKey("raw", secret, "HKDF", false, ["deriveBits"]);
  const bits = await crypto.subtle.deriveBits(
    { name: "HKDF", hash: "SHA-256", salt: new Uint8Array(), info: PURPOSE },
    material,
    256,
  );
  return {
    credentialId: bytesToHex(new Uint8Array(credential.rawId)),
    privateKey: bytesToHex(new Uint8Array(bits)),
  };
}
