"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/field";
import { Paged } from "@/components/ui/paged";
import type { ContestReview } from "@/lib/core/site/contest";
import { ContestCard } from "./contest-card";

const STATES = {
  open: { label: "Open", empty: "No contest awaits a decision." },
  decided: { label: "Decided", empty: "No contest has been decided." },
};

export function ContestQueue(): ReactNode {
  const [state, setState] = useState<keyof typeof STATES>("open");
  const [proofId, setProofId] = useState("");
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <div className="flex gap-2">
          {(["open", "decided"] as const).map((name) => (
            <Button
              key={name}
              size="small"
              variant={name === state ? "primary" : "secondary"}
              aria-pressed={name === state}
              onClick={() => setState(name)}
            >
              {STATES[name].label}
            </Button>
          ))}
        </div>
        <div className="w-36">
          <Input
            type="search"
            label="Proof id"
            hideLabel
            placeholder="Proof id"
            value={proofId}
            onChange={({ target }) => setProofId(target.value)}
          />
        </div>
      </div>
      <Paged<ContestReview> path="/admin/contests" query={{ state, proofId }} empty={STATES[state].empty}>
        {(contests) => contests.map((contest) => <ContestCard key={contest.id} contest={contest} />)}
      </Paged>
    </>
  );
}
