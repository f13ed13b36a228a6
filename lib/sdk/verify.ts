// The package's `sealstone/verify` export: the verifier alone, which needs a chain and no Sealstone server.
export {
  type BundleQuestion,
  type BundleVerification,
  verifyBundle,
} from "@/lib/chain/verifier/verify-bundle";
export { type Bundle, parseBundle, readBundle } from "@/lib/core/bundle";
export { SealstoneError } from "@/lib/core/errors";
export { hashFile } from "./hash-file";
