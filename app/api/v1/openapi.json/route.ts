import { route } from "@/lib/server/platform/http/route";
import { describeApi } from "../routes";

export const GET = route({
  summary: "Get this API's description, in OpenAPI 3.1",
  response: "application/json",
  handle: async () => Response.json(await describeApi()),
});
