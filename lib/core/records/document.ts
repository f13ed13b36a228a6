/** The built-in schema, whose field `sha256` is a file's hash. */
export const DIGITAL_DOCUMENT_ID = "c42e2516";

/** Whether a file can be compared with a proof. Of records, only a DigitalDocument is about a file. */
export function isOfFile(proof: { kind: string; schemaId?: string }): boolean {
  return proof.kind !== "record" || proof.schemaId === DIGITAL_DOCUMENT_ID;
}
