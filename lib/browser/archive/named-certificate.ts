import { api } from "../api";

/** The site is asked for the plain certificate, and never hears the name: at most it is asked for a script's fonts. */
export async function namedCertificate(
  id: string,
  name: string,
  signal?: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  const plain = await api.getCertificate(id, { signal });
  return name ? (await import("./print-name")).printName(plain, name) : plain;
}
