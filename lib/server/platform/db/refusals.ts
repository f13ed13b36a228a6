import { SealstoneError } from "@/lib/core/errors";

/** By an error's code or message. The first that fits applies. */
const REMEDIES: [RegExp, string][] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_VERIFY_LEAF_SIGNATURE|UNABLE_TO_GET_ISSUER_CERT|CERT_SIGNATURE_FAILURE/,
    "The database's certificate is from an authority that is not trusted here. Get the authority's certificate " +
      "from the database's host, and add sslrootcert=FILE to DATABASE_URL. sslmode=no-verify encrypts with no check.",
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    "Use that name in DATABASE_URL, or check only the authority with sslmode=verify-ca and sslrootcert=FILE.",
  ],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    "Check this machine's clock, the database's certificate, and the file in DATABASE_URL's sslrootcert.",
  ],
  [
    /does not support SSL/,
    "Turn TLS on in the database or its pooler. On a private network, put sslmode=disable in DATABASE_URL.",
  ],
  [
    /no encryption|SSL off|SSL (connection is )?required|connection is insecure/i,
    "If the database takes only TLS, add sslmode=verify-full to DATABASE_URL.",
  ],
  [/client certificate|certificate required/i, "Add sslcert=FILE and sslkey=FILE to DATABASE_URL."],
  [
    /^(ENOENT|EACCES|EISDIR) .*, (open|read)/,
    "Check the files that sslrootcert, sslcert and sslkey name in DATABASE_URL.",
  ],
  [
    /unsupported startup parameter/i,
    "Take it out of DATABASE_URL and PGOPTIONS, or list it in the pooler's ignore_startup_parameters.",
  ],
];

/** Adds the setting that mends a failure to connect, where one does. */
export function explainRefusal(cause: unknown): unknown {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  const remedy = REMEDIES.find(([sign]) => sign.test(`${code} ${message}`))?.[1];
  return remedy ? new SealstoneError("InvalidInput", `${message}. ${remedy}`, { cause }) : cause;
}
