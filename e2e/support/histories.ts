// Histories of one file, and a plain model of what they should answer. It replays acts, and reads no clock.

/** A is approved at the start. "anon" is anybody. */
export const ISSUERS = ["A", "B", "C"];

export const START = { proofs: [], approved: true, acts: [] };

/** Every act that can come next. */
export function nextActs({ proofs }) {
  return [
    ...[...ISSUERS, "anon"].map((by) => ({ does: "make", by })),
    ...proofs.flatMap(({ by, no }, proof) => (no ? [] : { does: "withdraw", by, proof })),
    ...proofs.flatMap(({ by, deleted }, proof) =>
      deleted || by === "anon" ? [] : { does: "delete", by: "holder", proof },
    ),
    { does: "role", by: "admin" },
  ];
}

export function after({ proofs, approved, acts }, act) {
  const step = acts.length;
  const change = (fields) => proofs.with(act.proof, { ...proofs[act.proof], ...fields });
  const next = {
    make: () => [...proofs, { by: act.by, step }],
    withdraw: () => change({ no: { step, approved: approved && act.by === "A" } }),
    delete: () => change({ deleted: true }),
    role: () => proofs,
  }[act.does]();
  return { proofs: next, approved: approved !== (act.does === "role"), acts: [...acts, act] };
}

/** "yes", "no", "deleted", or "none" for an issuer with no proof. */
export function says({ proofs, acts }, issuer) {
  const last = acts.findLast(({ by }) => by === issuer);
  if (!last) return "none";
  if (last.does === "withdraw") return "no";
  const lastNo = acts.findLastIndex(({ by, does }) => by === issuer && does === "withdraw");
  return proofs.some(({ by, step, deleted }) => by === issuer && step > lastNo && !deleted)
    ? "yes"
    : "deleted";
}

export function approvedCounts(state) {
  const own = state.proofs.filter(({ by }) => by === "A");
  if (state.approved) return ["yes", "no"].includes(says(state, "A"));
  const isUnlifted = ({ no }) => no?.approved && own.every((other) => other.no || other.step < no.step);
  return says(state, "A") === "no" && own.some(isUnlifted);
}

/** `says` is "yes", "no", "deleted", "none" or "unknown". */
export function expected(state) {
  const { proofs } = state;
  const named = [...new Set(proofs.map(({ by }) => by))].filter((by) => by !== "anon");
  const counted = approvedCounts(state) ? ["A"] : named.filter((by) => says(state, by) !== "deleted");
  if (counted.length === 0) {
    const anonymous = proofs.find(({ by }) => by === "anon");
    const rest = named.length > 0 ? "deleted" : "none";
    return { says: anonymous ? (anonymous.no ? "no" : "yes") : rest, disputed: false };
  }
  const word = says(state, counted[0]);
  const disputed = counted.some((by) => says(state, by) !== word);
  if (word === "yes") return { says: disputed ? "unknown" : "yes", disputed };
  const before = proofs.slice(
    0,
    proofs.findIndex(({ by }) => by === counted[0]),
  );
  const doubted = !approvedCounts(state) && before.some(({ by, no }) => by === "anon" && !no);
  return { says: doubted ? "unknown" : "no", disputed: disputed || doubted };
}

export const wordOf = (verdict) =>
  ({ verified: "yes", revoked: "no", superseded: "no", "not-found": "none" })[verdict] ?? verdict;

export const describe = ({ acts }) => acts.map((act) => Object.values(act).join(" ")).join(", ");
