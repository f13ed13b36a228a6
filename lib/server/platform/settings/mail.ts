import { parseEmail } from "@/lib/core/notifications/email";

export const SMTP_URL_FORM =
  "must be smtp://USER:PASSWORD@HOST:PORT or smtps://…, with the login percent-encoded and no query but ?tls=optional";

export interface SmtpServer {
  host: string;
  port: number;
  /** "optional" takes STARTTLS where it is offered, and checks no certificate. */
  tls: "implicit" | "required" | "optional";
  login?: { user: string; pass: string };
}

/** Not left to nodemailer, where a URL's query can set any option, such as one that logs the dialogue. */
export function readSmtpUrl(text: string): SmtpServer | undefined {
  const url = URL.parse(text);
  if (!url?.hostname || !/^smtps?:$/.test(url.protocol) || url.pathname.length > 1 || url.hash)
    return undefined;
  const implicit = url.protocol === "smtps:";
  if (url.search && (implicit || url.search !== "?tls=optional")) return undefined;
  const host = url.hostname.toLowerCase().replace(/^\[|\]$/g, "");
  const optional = url.search || /^(localhost|127(\.\d+){3}|::1)$/.test(host);
  try {
    const [user, pass] = [decodeURIComponent(url.username), decodeURIComponent(url.password)];
    return {
      host,
      port: Number(url.port) || (implicit ? 465 : 587),
      tls: implicit ? "implicit" : optional ? "optional" : "required",
      login: user ? { user, pass } : undefined,
    };
  } catch {
    return undefined;
  }
}

export function parseSender(text: string): { name: string; address: string } {
  const address = parseEmail(text);
  return { name: /^"?([^<]*?)"?\s*</.exec(text)?.[1] || "Sealstone", address };
}
