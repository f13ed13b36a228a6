import { quote, SealstoneError } from "../errors";

// Without quotes, % and !, by which a relay could be made to write to another address.
const LOCAL_PART = /^[\w'+=&#~-]+(\.[\w'+=&#~-]+)*$/;
const DOMAIN = /^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]*[a-z0-9]$/;

/** One address, in ASCII. It takes what mail programs copy, such as `Zoë <zoe@example.org>`. */
export function parseEmail(text: string): string {
  const typed = text.length > 400 ? "" : text.trim();
  const bare = (/^[^<>@\r\n]*<([^<>]*)>$/.exec(typed)?.[1] ?? typed).replace(/^mailto:/i, "");
  const [local = "", host = "", ...more] = bare.split("@");
  const domain = /^[\p{L}\p{M}\p{N}.-]+$/u.test(host) ? URL.parse(`http://${host}`)?.hostname : undefined;
  const address = `${local}@${domain}`;
  const fits = local.length <= 64 && address.length <= 254;
  if (more.length === 0 && fits && LOCAL_PART.test(local) && DOMAIN.test(domain ?? "")) return address;
  throw new SealstoneError(
    "InvalidInput",
    `${quote(text)} is not one email address like name@example.org, with no accents before the @.`,
  );
}

/** What the spellings that may reach one person have in common. It errs towards calling two the same. */
export function commonSpelling(address: string): string {
  const [local = "", domain = ""] = address.toLowerCase().split("@");
  return `${local.replace(/\+.*/, "").replaceAll(".", "")}@${domain.replace(/^googlemail\.com$/, "gmail.com")}`;
}
