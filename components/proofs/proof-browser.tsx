import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Select } from "@/components/ui/field";
import { SearchInput } from "@/components/ui/search-input";
import { api } from "@/lib/browser/api";
import { useHasRole } from "@/lib/browser/wallet/use-has-role";
import type { Hex } from "@/lib/core/values/hash";
import { ProofList } from "./proof-list";
import { CONFIRMED, FILTERS, TO_CONFIRM, VIEWS } from "./views";

/** The choices live in the page's address, so that Back from a proof returns to the same list. */
function remember(name: string, value: string): void {
  const url = new URL(location.href);
  if (value) url.searchParams.set(name, value);
  else url.searchParams.delete(name);
  if (url.href !== location.href) history.replaceState(null, "", url);
}

const rememberQuery = (query: string): void => remember("q", query);

export function ProofBrowser({ address }: { address: Hex }): ReactNode {
  const params = useSearchParams();
  const isConfirmer = useHasRole("confirmer");
  // A former confirmer must still find what it confirmed, to withdraw it.
  const hasConfirmed = useQuery({
    queryKey: ["has-confirmed", address],
    queryFn: async () => (await api.listProofs({ confirmer: address, limit: 1 })).items.length > 0,
    enabled: isConfirmer === false,
  }).data;
  const views = [
    ...VIEWS,
    ...(isConfirmer ? [TO_CONFIRM] : []),
    ...(isConfirmer || hasConfirmed ? [CONFIRMED] : []),
  ];
  const view = views.find(({ name }) => name === params.get("view")) ?? VIEWS[0];
  const filter = FILTERS.find(({ name }) => name === params.get("show"));
  const q = params.get("q") ?? "";

  return (
    <Card className="space-y-4">
      <div
        role="group"
        aria-label="Lists"
        className="-mt-2 flex flex-wrap gap-x-4 border-b border-line sm:gap-x-6"
      >
        {views.map(({ name, label }) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === view.name}
            onClick={() => remember("view", name)}
            className="-mb-px min-h-11 cursor-pointer border-b-2 border-transparent text-sm font-medium text-muted hover:text-ink aria-pressed:border-accent aria-pressed:text-ink sm:text-base"
          >
            {label}
          </button>
        ))}
      </div>
      <div role="search" className="grid gap-2 sm:grid-cols-[1fr_13rem]">
        <SearchInput
          label="Search"
          placeholder="Search by title, hash or number"
          query={q}
          onSearch={rememberQuery}
        />
        <Select
          label="Show"
          hideLabel
          value={filter?.name ?? ""}
          onChange={({ target }) => remember("show", target.value)}
        >
          {FILTERS.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
      </div>
      <ProofList
        query={{ [view.field]: address, ...filter?.query, q }}
        empty={q || filter?.name ? "No proof matches. Try other words, or show all proofs." : view.empty}
      />
    </Card>
  );
}
