import { publicConfigSchema } from "@/lib/core/site/public-config";
import { route } from "@/lib/server/platform/http/route";
import { publicConfig } from "@/lib/server/site/public-config";

export const GET = route({
  summary: "Get the chain, contracts, prices and limits",
  response: publicConfigSchema,
  handle: publicConfig,
});
