"use client";

import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import type { FormEvent, ReactNode } from "react";
import { useAccount } from "wagmi";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import { Input } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { callSite } from "@/lib/browser/api";
import type { Profile } from "@/lib/core/issuers/issuer";

export function ProfileCard(): ReactNode {
  const { address } = useAccount();
  const queries = useQueryClient();
  const queryKey = ["profile", address];
  const { data: profile, error } = useQuery({
    queryKey,
    queryFn: () => callSite<Profile>("/account/profile"),
  });
  const save = useMutation({
    mutationFn: (body: object) => callSite<Profile>("/account/profile", { method: "PUT", body }),
    onSuccess: (saved) => queries.setQueryData(queryKey, saved),
  });

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    save.mutate(Object.fromEntries(new FormData(event.currentTarget)));
  }

  const publicPage = (
    <AppLink href={`/issuer/${address}`} className="link text-sm">
      Your public page
    </AppLink>
  );
  const problem = save.error ?? error;
  return (
    <Card title="Who you are" aside={publicPage}>
      <div className="space-y-4">
        {profile && (
          <form onSubmit={onSubmit} className="space-y-4">
            <Input
              name="name"
              label="Name"
              defaultValue={profile.name ?? ""}
              maxLength={100}
              hint="Shown beside your proofs, and marked as self-declared."
            />
            <Input
              name="domain"
              label="Domain"
              defaultValue={profile.domain ?? ""}
              placeholder="example.org"
              hint="Shown once its DNS names your address."
            />
            <DomainState profile={profile} />
            <div className="flex items-center gap-3">
              <Button type="submit" busy={save.isPending}>
                Save and check
              </Button>
              <span role="status" className="text-sm text-muted">
                {save.isSuccess && "Saved."}
              </span>
            </div>
          </form>
        )}
        <Problem error={problem} />
      </div>
    </Card>
  );
}

function DomainState({
  profile: { domain, domainProved, txtRecord, problem },
}: {
  profile: Profile;
}): ReactNode {
  if (!domain) return null;
  return domainProved ? (
    <Notice tone="success" title={`${domain} is proved`}>
      Keep the TXT record in place: it is checked again several times a day.
    </Notice>
  ) : (
    <Notice tone="warning" title={`${domain} is not proved yet`}>
      <p className="mb-2">
        {problem} Add a TXT record with this value to {domain}, or to _sealstone.{domain}:
      </p>
      <Copyable value={txtRecord} label="TXT record" />
    </Notice>
  );
}
