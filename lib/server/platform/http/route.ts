import type { z } from "zod";
import { SealstoneError } from "@/lib/core/errors";
import { DEFAULT_BODY_BYTES, readJson } from "./body";
import { clientAddress } from "./client-address";
import { answerOnce } from "./idempotency";
import { problemResponse } from "./problem";
import { type Quota, spendQuota } from "./quota";
import type { Auth, GatedCall } from "./security";

/** Counts against the caller's account, or its network address, unless `who` names another. Gives the new count. */
export type Spend = (quota: Quota, amount?: number, who?: string) => Promise<number>;

/** What OpenAPI is generated from. */
export interface RouteDescription<
  Params = unknown,
  Query = unknown,
  Body = unknown,
  Caller = unknown,
  Answer = unknown,
> {
  summary: string;
  /** It runs before anything is parsed. */
  auth?: Auth<Caller>;
  /** One is spent on each call. */
  quota?: Quota;
  /** Takes the header `Idempotency-Key`. Every route that creates something does, and writes with `atomically`. */
  idempotent?: boolean;
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  maxBodyBytes?: number;
  /** The JSON answer's schema, or the media type of an answer that `handle` builds itself. */
  response: z.ZodType<Answer> | string;
  /** 200 unless given. */
  status?: number | { among: number[]; of(answer: NoInfer<Answer>): number };
}

interface RouteSpec<Params, Query, Body, Caller, Answer> extends RouteDescription<
  Params,
  Query,
  Body,
  Caller,
  Answer
> {
  /** How a grant sees the call. False for one that only carries on what a gated call began. */
  intent?: false | ((body: Body) => Pick<GatedCall, "amount" | "shown">);
  handle: (input: {
    request: Request;
    caller: Caller;
    params: Params;
    query: Query;
    body: Body;
    /** These go out with the answer, also with an error. */
    headers: Headers;
    spend: Spend;
  }) => NoInfer<Answer> | Response | Promise<NoInfer<Answer> | Response>;
}

type RouteHandler = (request: Request, context: { params: Promise<unknown> }) => Promise<Response>;

/** The one wrapper around every route: authentication, quotas, parsing and the error shape. */
export function route<Params, Query, Body, Caller, Answer>(
  spec: RouteSpec<Params, Query, Body, Caller, Answer>,
): RouteHandler {
  async function respond(request: Request, rawParams: unknown, headers: Headers): Promise<Response> {
    const caller = (await spec.auth?.(request)) as Caller;
    const account = (caller as { address?: string } | null | undefined)?.address;
    const spend: Spend = (quota, amount = 1, who = account ?? clientAddress(request)) =>
      spendQuota(quota, who, amount, headers);
    if (spec.quota) await spend(spec.quota);

    const params = parse(spec.params, rawParams);
    const query = parse(spec.query, queryOf(request));
    const body = parse(
      spec.body,
      spec.body && (await readJson(request, spec.maxBodyBytes ?? DEFAULT_BODY_BYTES)),
    );
    async function admit(): Promise<void> {
      if (spec.intent !== false) await spec.auth?.gate?.(caller, { request, body, ...spec.intent?.(body) });
    }
    async function handle(): Promise<Response> {
      const answer = await spec.handle({ request, caller, params, query, body, headers, spend });
      if (answer instanceof Response) return answer;
      const status = typeof spec.status === "object" ? spec.status.of(answer) : spec.status;
      return Response.json(answer, { status, headers: { "cache-control": "no-store" } });
    }
    return spec.idempotent
      ? answerOnce(request, account ?? clientAddress(request), body, admit, handle)
      : admit().then(handle);
  }

  const handler: RouteHandler = async (request, context) => {
    const headers = new Headers();
    const response = await respond(request, await context.params, headers).catch(problemResponse);
    headers.forEach((value, name) => response.headers.set(name, value));
    return response;
  };
  return Object.assign(handler, { description: spec });
}

/** A field that a form left blank counts as not given. */
function queryOf(request: Request): Record<string, string> {
  return Object.fromEntries(
    [...new URL(request.url).searchParams].filter(([, value]) => value.trim() !== ""),
  );
}

export function parse<T>(schema: z.ZodType<T> | undefined, input: unknown): T {
  if (!schema) return undefined as T;
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 10)
    .map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message));
  throw new SealstoneError("InvalidInput", problems.join("\n"));
}
