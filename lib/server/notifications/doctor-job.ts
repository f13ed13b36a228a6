import { diagnose } from "../doctor/doctor";
import { db } from "../platform/db/client";
import type { Job } from "../platform/jobs/job";
import { secretHash } from "../platform/secrets";
import { config } from "../platform/settings/config";
import { addNotices } from "./notices";
import { isAdmin } from "./subscriber";

/** A warning is told once, and again only after it has been gone. With no admin to tell, no part is tried. */
export const doctorJob: Job = {
  name: "doctor-warnings",
  concurrency: 1,
  everySeconds: () => config().DOCTOR_SECONDS,
  async run() {
    const admins: string[] = [];
    const OR = [{ email: { confirmedAt: { not: null } } }, { browsers: { some: {} } }];
    for (const { account } of await db().subscriber.findMany({ where: { topics: { has: "doctor" }, OR } }))
      if (await isAdmin(account)) admins.push(account);
    if (admins.length === 0) return;
    const warnings = (await diagnose()).checks
      .filter(({ result }) => result !== "ok")
      .map(({ part, assumption }) => ({
        key: `doctor:${secretHash(`${part}:${assumption}`)}`,
        // A part's address and what it answered stay on /admin: they may hold a key, or another's text.
        about: `${part.split(",")[0]}: ${assumption}`,
      }));
    await db().notice.deleteMany({
      where: { topic: "doctor", key: { notIn: warnings.map(({ key }) => key) } },
    });
    await addNotices(
      admins.flatMap((account) =>
        warnings.map((it) => ({ ...it, account, topic: "doctor" as const, source: account })),
      ),
    );
  },
};
