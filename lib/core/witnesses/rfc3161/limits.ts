import { SealstoneError } from "../../errors";

export function assertCertificatesSize(bytes: number): void {
  if (bytes > 2_000_000)
    throw new SealstoneError("TooLarge", "A file of certificates can have at most 2 MB.");
}
