import type { Role } from "@/lib/core/site/admin";

export const ROLES: Record<Role, { name: string; power: string }> = {
  issuer: { name: "Approved issuer", power: "Certifies with no fee, and is marked as approved." },
  confirmer: { name: "Confirmer", power: "Vouches for proofs." },
  admin: { name: "Admin", power: "Sets prices and roles, withdraws fees and decides contests." },
  oracle: { name: "Oracle", power: "Reports whether a published file matches its proof." },
  anchor: { name: "Anchor", power: "Records batches of stamps on the chain." },
};

export const ROLE_ORDER = Object.keys(ROLES) as Role[];

export const MULTISIG_WARNING =
  "A multisig has to exist on this very chain. Its address from another chain may be nobody’s here, or somebody else’s.";
