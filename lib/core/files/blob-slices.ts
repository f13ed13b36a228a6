const SLICE_BYTES = 4 * 2 ** 20;

/** A blob's bytes, a piece at a time. */
export async function* slicesOf(blob: Blob): AsyncGenerator<Uint8Array> {
  let length = 0;
  for (let start = 0; start < blob.size; start += SLICE_BYTES) {
    const slice = new Uint8Array(await blob.slice(start, start + SLICE_BYTES).arrayBuffer());
    length += slice.length;
    yield slice;
  }
  assertWhole(blob, length);
}

/** Some browsers end a read early, with no error, when the file shrinks. That must never yield a hash. */
export function assertWhole(blob: Blob, length: number): void {
  if (length !== blob.size) throw new Error(`Read ${length} of ${blob.size} bytes`);
}
