import { profileSchema } from "@/lib/core/issuers/issuer";
import { signedIn } from "@/lib/server/accounts/auth";
import { getProfile, profileInput, saveProfile } from "@/lib/server/issuers/profile";
import { route } from "@/lib/server/platform/http/route";

export const GET = route({
  summary: "Get my name and domain",
  auth: signedIn,
  response: profileSchema,
  handle: ({ caller }) => getProfile(caller.address),
});

export const PUT = route({
  summary: "Set my name and domain, and check the domain",
  auth: signedIn,
  quota: { name: "profile changes", limit: 30, seconds: 600 },
  body: profileInput,
  response: profileSchema,
  handle: ({ caller, body }) => saveProfile(caller.address, body),
});
