import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import type { LocalMail } from "@/lib/core/notifications/notification";
import { closeServer, listenOnLoopback, LOOPBACK } from "./ports";

const MAX_MAILS = 500;

interface Mailbox {
  smtpUrl: string;
  /** GET lists the mails, newest first, and DELETE drops them. `?holding=` picks those with that text. */
  url: string;
  stop: () => Promise<unknown>;
}

/** A mail server that passes nothing on, and keeps its newest mails in memory. */
export async function startMailbox(): Promise<Mailbox> {
  let mails: LocalMail[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(stream, { envelope }, done) {
      const to = (envelope ? envelope.rcptTo : []).map(({ address }) => address).join(", ");
      buffer(stream)
        .then((raw) => PostalMime.parse(raw))
        .then(({ subject = "", text = "" }) => {
          const mail = { id: randomUUID(), to, subject, text, receivedAt: new Date().toISOString() };
          mails = [mail, ...mails].slice(0, MAX_MAILS);
          done();
        }, done);
    },
  });
  // A client that drops its connection must not end the stack.
  smtp.on("error", () => {});
  await once(smtp.listen(0, LOOPBACK), "listening");

  // Other programs on this machine, such as a page in a browser, cannot guess it.
  const secretPath = `/${randomUUID()}`;
  const web = createServer((request, response) => {
    const url = URL.parse(request.url ?? "", "http://mailbox");
    if (url?.pathname !== secretPath) return void response.writeHead(404).end();
    const isPicked = ({ text }: LocalMail): boolean => text.includes(url.searchParams.get("holding") ?? "");
    if (request.method === "DELETE") mails = mails.filter((mail) => !isPicked(mail));
    response.setHeader("content-type", "application/json").end(JSON.stringify(mails.filter(isPicked)));
  });
  return {
    smtpUrl: `smtp://${LOOPBACK}:${(smtp.server.address() as AddressInfo).port}`,
    url: (await listenOnLoopback(web)) + secretPath,
    stop: () => Promise.all([closeServer(web), new Promise<void>((resolve) => smtp.close(() => resolve()))]),
  };
}
