// In `sealstone-client`, this takes the place of each command that needs the server's code.
import { SealstoneError } from "@/lib/core/errors";

throw new SealstoneError(
  "InvalidInput",
  "This command needs the server, which sealstone-client leaves out. " +
    "Install the package sealstone in its place: it has the same commands and exports, and the server too.",
);
