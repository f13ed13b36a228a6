import type { ProofQuery } from "@/lib/sdk/client";

export const REFRESH_MS = 15_000;

export interface View {
  name: string;
  label: string;
  /** The field of the query that takes the wallet's address. */
  field: "owner" | "issuer" | "awaiting" | "confirmer";
  empty: string;
}

export const VIEWS: [View, ...View[]] = [
  { name: "held", label: "Held", field: "owner", empty: "This wallet holds no proofs." },
  { name: "issued", label: "Issued", field: "issuer", empty: "This wallet has issued no proofs." },
];

export const TO_CONFIRM: View = {
  name: "awaiting",
  label: "To confirm",
  field: "awaiting",
  empty: "No proof awaits your confirmation.",
};

export const CONFIRMED: View = {
  name: "confirmed",
  label: "Confirmed",
  field: "confirmer",
  empty: "This wallet has confirmed no proofs.",
};

export const FILTERS: { name: string; label: string; query: ProofQuery }[] = [
  { name: "", label: "All proofs", query: {} },
  { name: "standing", label: "Still standing", query: { status: "standing" } },
  { name: "revoked", label: "Revoked", query: { status: "revoked" } },
  { name: "superseded", label: "Superseded", query: { status: "superseded" } },
  { name: "deleted", label: "Deleted", query: { status: "deleted" } },
  { name: "published", label: "Published", query: { publication: "verified" } },
  { name: "unpublished", label: "Not published", query: { publication: "none" } },
  { name: "waiting", label: "Waiting for the file", query: { publication: "paid" } },
  { name: "checking", label: "Being checked", query: { publication: "pending" } },
  { name: "failed", label: "Publishing failed", query: { publication: "failed" } },
  { name: "closed", label: "Window closed", query: { publication: "expired" } },
];
