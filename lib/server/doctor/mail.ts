import type { Finding } from "@/lib/core/site/doctor";
import { plural } from "@/lib/core/text/format";
import { db } from "../platform/db/client";
import { sender, smtpServer, tryMailServer } from "../platform/mail";
import { expectThat, tryEach } from "./assumptions";

export async function checkMail(): Promise<Finding[]> {
  const server = smtpServer();
  if (!server) return [];
  return tryEach(`Mail, ${server.host}`, [
    {
      that: "It takes the connection and the login",
      async test() {
        await tryMailServer();
        const tls = server.tls === "optional" ? "TLS is not required" : "Its certificate is valid";
        return `It does. ${tls}, and mail is from ${sender().address}.`;
      },
      advice: "Check SMTP_URL. Port 465 needs smtps://, and a private authority NODE_EXTRA_CA_CERTS.",
      otherwise: "stop",
    },
    {
      that: "It takes this site's mails",
      async test() {
        const late = await db().outgoing.count({ where: { emailId: { not: null }, failures: { gte: 4 } } });
        expectThat(late === 0, `It has put off ${plural(late, "mail")} four times or more.`);
        return "None is held up.";
      },
      advice: "The log has its answers. See that it lets this site send from MAIL_FROM.",
      otherwise: "warn",
    },
  ]);
}
