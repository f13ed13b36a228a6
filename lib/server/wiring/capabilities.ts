import { accounts } from "../accounts/capability";
import { agents } from "../agents/capability";
import { audit } from "../audit/capability";
import { contests } from "../contests/capability";
import { disputes } from "../disputes/capability";
import { events } from "../events/capability";
import { inclusion } from "../inclusion/capability";
import type { Follower } from "../indexer/followers";
import { issuers } from "../issuers/capability";
import { messages } from "../messages/capability";
import { notifications } from "../notifications/capability";
import type { Capability } from "../platform/capability";
import { publishing } from "../publishing/capability";
import { records } from "../records/capability";
import { stamps } from "../stamps/capability";
import { tokens } from "../tokens/capability";
import { webhooks } from "../webhooks/capability";
import { witnesses } from "../witnesses/capability";

/** Every capability that contributes something, each after those that it builds on. */
export const capabilities: Capability<Follower>[] = [
  accounts,
  events,
  webhooks,
  issuers,
  tokens,
  publishing,
  inclusion,
  witnesses,
  stamps,
  records,
  audit,
  agents,
  contests,
  messages,
  disputes,
  notifications,
];
