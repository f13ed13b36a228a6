import { publicConfigSchema } from "@/lib/core/public-config";
import { route } from "@/lib/server/http/route";
import { publicConfig } from "@/lib/server/public-config";

export const GET = route({
  summary: "Get the chain, contracts, prices and limits",
  response: publicConfigSchema,
  handle: publicConfig,
});
