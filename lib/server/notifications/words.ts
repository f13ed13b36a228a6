import { approvalPath } from "@/lib/core/agents/intent";
import { type Content, SETTINGS_PATH, type Topic } from "@/lib/core/notifications/notification";
import { proofPath } from "@/lib/core/values/proof-reference";

const WORDS: Record<Topic, Content & { several: string }> = {
  approval: {
    title: "An agent waits for approval",
    several: "Agents wait for approvals",
    body: "Anyone can name you as a reviewer, so see who is asking before you sign.",
    path: SETTINGS_PATH,
  },
  message: {
    title: "A message arrived",
    several: "Messages arrived",
    body: "Open your inbox on a device that you have set up.",
    path: "/inbox",
  },
  window: {
    title: "A window to publish closes soon",
    several: "Windows to publish close soon",
    body: "Publishing is paid for, and the file has not been published. At most two days are left.",
    path: "/proofs",
  },
  revoked: {
    title: "A proof was revoked",
    several: "One or more proofs were revoked",
    body: "You are the issuer or the holder. Whoever checks a revoked proof sees that it no longer stands.",
    path: "/account",
  },
  contested: {
    title: "A proof was contested",
    several: "Proofs were contested",
    body: "An admin will look at the objection. It changes no verdict.",
    path: "/account",
  },
  disputed: {
    title: "A file that you stand behind is disputed",
    several: "Files that you stand behind are disputed",
    body: "Another issuer says no where you say yes. Those who name you as the issuer get the same answer as before.",
    path: "/account",
  },
  doctor: {
    title: "The doctor has a new warning",
    several: "The doctor has new warnings",
    body: "This does not hold:",
    path: "/admin",
  },
};

export const TEST: Content = {
  title: "A test from Sealstone",
  body: "Notifications reach you here.",
  path: SETTINGS_PATH,
};

export const CONFIRMATION: Content = {
  title: "Confirm your email address",
  body: "Someone has asked to get Sealstone's notifications at this address. If that was you, open this link within 24 hours. If not, you need do nothing.",
  path: "/mail/confirm",
};

/** One notification for notices of one topic, given what each is about. */
export function contentOf(topic: Topic, abouts: (string | null)[]): Content {
  const { title, several, body, path } = WORDS[topic];
  // One notice can stand for a whole run of revocations.
  const general = { title: abouts.length > 1 || topic === "revoked" ? several : title, body, path };
  if (topic === "doctor") return { ...general, body: [body, ...abouts.slice(0, 10)].join("\n- ") };
  const [about, ...others] = new Set(abouts);
  if (!about || others.length > 0) return general;
  return { title, body, path: topic === "approval" ? approvalPath(about) : proofPath(about) };
}
