import { createTransport } from "nodemailer";
import { describeError } from "./log";
import { config } from "./settings/config";
import { readSmtpUrl, type SmtpServer } from "./settings/mail";

const TIMEOUT_MS = 20_000;

export interface Mail {
  /** The same in each attempt, so that a receiver can tell a repeat. */
  id: string;
  to: string;
  subject: string;
  text: string;
  unsubscribeUrl: string;
}

/** Its message holds no password and no address. */
export class MailError extends Error {
  override readonly name = "MailError";

  /** `permanent`: this mail or its recipient was refused. A refused login or sender can be mended. */
  constructor(
    message: string,
    readonly permanent: boolean,
  ) {
    super(message);
  }
}

export function smtpServer(): SmtpServer | undefined {
  return readSmtpUrl(config().SMTP_URL ?? "");
}

export function sender(): { name: string; address: string } {
  const { hostname } = new URL(config().PUBLIC_URL);
  const domain = /[a-z]$/.test(hostname) ? hostname : "localhost";
  return config().MAIL_FROM ?? { name: "Sealstone", address: `sealstone@${domain}` };
}

export async function sendMail({ id, to, subject, text, unsubscribeUrl }: Mail): Promise<void> {
  const from = sender();
  await withTransport((transport) =>
    transport.sendMail({
      from,
      to: { name: "", address: to },
      subject,
      text,
      messageId: `<${id}@${from.address.split("@")[1]}>`,
      headers: {
        // Some receivers do not unfold it.
        "List-Unsubscribe": { prepared: true, value: `<${unsubscribeUrl}>` },
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
        "Auto-Submitted": "auto-generated",
      },
    }),
  );
}

/** Connects and logs in, and sends nothing. */
export async function tryMailServer(): Promise<void> {
  await withTransport((transport) => transport.verify());
}

async function withTransport(
  work: (transport: ReturnType<typeof transportTo>) => Promise<unknown>,
): Promise<void> {
  const server = smtpServer();
  if (!server) throw new MailError("SMTP_URL is not set.", false);
  const transport = transportTo(server);
  try {
    await work(transport);
  } catch (error) {
    const { command = "", responseCode } = error as { command?: string; responseCode?: number };
    const step = command.replace(/^AUTH.*/, "the login").replace(/^CONN$/, "the connection");
    // A server's own words can repeat the recipient or the login.
    throw responseCode
      ? new MailError(
          `The mail server answered ${responseCode} to ${step}.`,
          responseCode >= 500 && responseCode !== 530 && ["RCPT TO", "DATA"].includes(command),
        )
      : new MailError(
          describeError(error)
            .replace(/(response[=:]|Invalid [^:]*:).*/i, "")
            .trim() || "The mail server's answer is not SMTP.",
          false,
        );
  } finally {
    transport.close();
  }
}

function transportTo({ host, port, tls, login }: SmtpServer) {
  return createTransport({
    host,
    port,
    auth: login,
    secure: tls === "implicit",
    requireTLS: tls === "required",
    tls: { rejectUnauthorized: tls !== "optional" },
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    // Giving up while a server is still taking a mail would send it twice.
    socketTimeout: 120_000,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
}
