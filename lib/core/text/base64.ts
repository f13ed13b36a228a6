export function toBase64(bytes: Uint8Array): string {
  // Node's own is many times faster. Naming it bare would make the bundler add it to pages.
  const native = (globalThis as { Buffer?: typeof Buffer }).Buffer;
  if (native) return native.from(bytes).toString("base64");
  let binary = "";
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
