import type { FileVerdict, Standing, Verdict } from "../proofs/proof";
import { ZERO_ADDRESS } from "../values/zero-address";

/** What a standing says, whatever its reason. An `unknown` one is a yes that newer blocks may have ended. */
export function sideOf(verdict: Verdict): "yes" | "no" | "pending" | "deleted" {
  if (verdict === "verified" || verdict === "unknown") return "yes";
  return verdict === "pending" || verdict === "deleted" ? verdict : "no";
}

/**
 * The one place where a file's verdict is worked out. docs/verdicts.md gives the rule in words.
 * `standings` are in the order of their earliest proofs, and come back with the leading one first.
 */
export function judgeFile(standings: Standing[], issuer?: string): FileVerdict {
  const asked = issuer ? standings.filter((standing) => standing.issuer === issuer) : standings;
  const counted = thoseThatCount(asked);
  const [leader] = counted;
  const existedAt = leader ? (standings[0]?.existedAt ?? null) : null;
  if (!leader) return { verdict: "not-found", existedAt, disputed: false, disputedBy: [], standings: [] };

  // A record with other values is no word against this one.
  const differing = counted.filter(
    ({ verdict }) => sideOf(verdict) !== sideOf(leader.verdict) && verdict !== "mismatch",
  );
  const earlier = earlierAnonymous(asked, leader);
  const opponents = earlier ? [...differing, earlier] : differing;
  const doubted = sideOf(leader.verdict) === "yes" ? differing.length > 0 : earlier !== undefined;
  const named = asked.filter((standing) => !isAnonymous(standing));
  return {
    verdict: doubted ? "unknown" : leader.verdict,
    existedAt,
    disputed: opponents.length > 0,
    disputedBy: opponents.map((standing) => standing.issuer),
    standings: [...new Set([leader, ...opponents, ...counted, ...named])],
  };
}

/** The first of these groups that has anyone in it. */
function thoseThatCount(standings: Standing[]): Standing[] {
  const named = standings.filter((standing) => !isAnonymous(standing));
  const onSide = (...sides: string[]): Standing[] =>
    named.filter(({ verdict }) => sides.includes(sideOf(verdict)));
  const anonymous = standings.filter(isAnonymous).slice(0, 1);
  const groups = [
    onSide("yes", "no"),
    anonymous.filter(({ verdict }) => verdict !== "pending"),
    onSide("pending"),
    anonymous,
    onSide("deleted"),
  ];
  const group = groups.find(({ length }) => length > 0) ?? [];
  return group.some(countsAsApproved) ? group.filter(countsAsApproved) : group;
}

/** An anonymous stamp that stands, from before an unapproved issuer's no: either may be the stranger. */
function earlierAnonymous(standings: Standing[], leader: Standing): Standing | undefined {
  if (sideOf(leader.verdict) !== "no" || countsAsApproved(leader)) return undefined;
  return standings
    .slice(0, standings.indexOf(leader))
    .find((standing) => isAnonymous(standing) && sideOf(standing.verdict) === "yes");
}

const isAnonymous = ({ issuer }: Standing): boolean => issuer === ZERO_ADDRESS;

const countsAsApproved = ({ approved, formerlyApproved }: Standing): boolean => approved || formerlyApproved;

/** The standings of several hashes that are one file, such as the two readings of marked text. */
export function mergeStandings(standings: Standing[]): Standing[] {
  // "~" sorts after every time.
  const timeOf = ({ existedAt }: Standing): string => existedAt ?? "~";
  const merged = new Map<string, Standing>();
  for (const next of standings.toSorted(
    (a, b) => Number(timeOf(a) > timeOf(b)) - Number(timeOf(a) < timeOf(b)),
  )) {
    const key = isAnonymous(next) ? next.proofId : next.issuer;
    const known = merged.get(key) ?? next;
    merged.set(key, { ...laterOf(known, next), existedAt: known.existedAt });
  }
  return [...merged.values()];
}

function laterOf(a: Standing, b: Standing): Standing {
  const no = [a, b].find(({ verdict }) => sideOf(verdict) === "no");
  const other = no === a ? b : a;
  if (no) return other.actedAt > no.actedAt && other.verdict !== "pending" ? other : no;
  const rank = ({ verdict }: Standing): number => ["yes", "pending", "deleted"].indexOf(sideOf(verdict));
  return rank(b) < rank(a) ? b : a;
}
