import { z } from "zod";
import type { Profile } from "@/lib/core/issuers/issuer";
import type { Hex } from "@/lib/core/values/hash";
import { parsedBy } from "@/lib/core/values/schemas";
import { db } from "../platform/db/client";
import type { IssuerProfile } from "../platform/db/generated/client";
import type { Job } from "../platform/jobs/job";
import { config } from "../platform/settings/config";
import { checkDomain, type DomainCheck, parseDomain, txtRecordFor } from "./domain";

/** How many checks in a row may go unanswered before a domain stops counting as proved. */
const GRACE_CHECKS = 12;

export const profileInput = z.object({
  name: z
    .string()
    .trim()
    .max(100)
    .regex(/^[^\p{Cc}\u202a-\u202e\u2066-\u2069]*$/u, "A name cannot hold line breaks or control characters.")
    .nullish(),
  domain: parsedBy((text) => (text.trim() === "" ? null : parseDomain(text))).nullish(),
});

const problems: Record<DomainCheck, string | null> = {
  named: null,
  "not-named": "The domain's DNS does not have this TXT record yet. A new record can take an hour to show.",
  unreachable: "The domain's DNS did not answer. It will be asked again.",
};

export async function getProfile(address: Hex): Promise<Profile> {
  return present(address, await db().issuerProfile.findUnique({ where: { address } }), null);
}

/** Replaces the profile, and checks its domain at once. */
export async function saveProfile(address: Hex, input: z.infer<typeof profileInput>): Promise<Profile> {
  const domain = input.domain ?? null;
  const before = await db().issuerProfile.findUnique({ where: { address } });
  const check = domain ? await checkDomain(domain, address) : null;
  // One write, so that no proof of an earlier domain can end up beside a new one.
  const data = {
    name: input.name || null,
    domain,
    domainProvedAt: before?.domain === domain ? before.domainProvedAt : null,
    ...(check && outcomeOf(check)),
  };
  const saved = await db().issuerProfile.upsert({
    where: { address },
    create: { address, ...data },
    update: data,
  });
  return present(address, saved, check && problems[check]);
}

/** When DNS last named the address, if that is recent enough to count. */
export function provedAt({ domainProvedAt }: IssuerProfile): Date | null {
  const oldest = Date.now() - GRACE_CHECKS * config().DOMAIN_CHECK_SECONDS * 1000;
  return domainProvedAt && domainProvedAt.getTime() > oldest ? domainProvedAt : null;
}

export const checkDomainsJob: Job = {
  name: "check-domains",
  everySeconds: () => Math.min(config().DOMAIN_CHECK_SECONDS, 600),
  async run() {
    const due = await db().issuerProfile.findMany({
      where: {
        domain: { not: null },
        domainCheckedAt: { lt: new Date(Date.now() - config().DOMAIN_CHECK_SECONDS * 1000) },
      },
      orderBy: { domainCheckedAt: "asc" },
      take: 20,
    });
    await Promise.all(
      due.map(async ({ address, domain }) => {
        const data = outcomeOf(await checkDomain(domain as string, address));
        await db().issuerProfile.updateMany({ where: { address, domain }, data });
      }),
    );
    return due.length === 20 ? { againInSeconds: 0 } : undefined;
  },
};

function outcomeOf(check: DomainCheck): Partial<Pick<IssuerProfile, "domainCheckedAt" | "domainProvedAt">> {
  const domainCheckedAt = new Date();
  if (check === "unreachable") return { domainCheckedAt };
  return { domainCheckedAt, domainProvedAt: check === "named" ? domainCheckedAt : null };
}

function present(address: Hex, profile: IssuerProfile | null, problem: string | null): Profile {
  return {
    name: profile?.name ?? null,
    domain: profile?.domain ?? null,
    domainProved: profile !== null && provedAt(profile) !== null,
    txtRecord: txtRecordFor(address),
    problem,
  };
}
