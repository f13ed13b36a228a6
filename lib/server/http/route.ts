import type { z } from "zod";
import { SealstoneError } from "@/lib/core/errors";
import { problemResponse } from "./problem";

interface RouteSpec<Params, Query, Caller, Answer> {
  summary: string;
  /** Says who calls, or throws. It runs before anything is parsed. */
  auth?: (request: Request) => Caller | Promise<Caller>;
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  /** The JSON answer's schema, or the media type of an answer that `handle` builds itself. */
  response: z.ZodType<Answer> | string;
  /** 200 unless given. */
  status?: number | ((answer: NoInfer<Answer>) => number);
  handle: (input: {
    request: Request;
    caller: Caller;
    params: Params;
    query: Query;
  }) => NoInfer<Answer> | Response | Promise<NoInfer<Answer> | Response>;
}

type RouteHandler = (request: Request, context: { params: Promise<unknown> }) => Promise<Response>;

/** The one wrapper around every route: authentication, parsing and the error shape. */
export function route<Params, Query, Caller, Answer>(
  spec: RouteSpec<Params, Query, Caller, Answer>,
): RouteHandler {
  return async (request, context) => {
    try {
      const caller = (await spec.auth?.(request)) as Caller;
      const params = parse(spec.params, await context.params);
      const query = parse(spec.query, queryOf(request));
      const answer = await spec.handle({ request, caller, params, query });
      if (answer instanceof Response) return answer;
      const status = typeof spec.status === "function" ? spec.status(answer) : spec.status;
      return Response.json(answer, { status, headers: { "cache-control": "no-store" } });
    } catch (error) {
      return problemResponse(error);
    }
  };
}

/** A field that a form left blank counts as not given. */
function queryOf(request: Request): Record<string, string> {
  return Object.fromEntries(
    [...new URL(request.url).searchParams].filter(([, value]) => value.trim() !== ""),
  );
}

function parse<T>(schema: z.ZodType<T> | undefined, input: unknown): T {
  if (!schema) return undefined as T;
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 10)
    .map(({ path, message }) => `${path.join(".")}: ${message}`);
  throw new SealstoneError("InvalidInput", problems.join(" "));
}
