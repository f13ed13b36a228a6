import { shapeComparer } from "./compare-shapes";
import type { Direction, Shape } from "./shape";

type Content = Record<string, { schema?: Shape }>;

interface Operation {
  operationId: string;
  security: Record<string, string[]>[];
  parameters: { name: string; in: string; required: boolean; schema: Shape }[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
}

export async function describeRoutes(siteUrl: string): Promise<OpenApi> {
  const document = (await (await fetch(`${siteUrl}/api/v1/openapi.json`)).json()) as OpenApi;
  return Object.assign(document, { servers: [{ url: "/api/v1" }] });
}

function parametersOf({ parameters }: Operation): Shape {
  const named = parameters.map((parameter) => ({ ...parameter, key: `${parameter.in}.${parameter.name}` }));
  return {
    type: "object",
    properties: Object.fromEntries(named.map(({ key, schema }) => [key, schema])),
    required: named.filter(({ required }) => required).map(({ key }) => key),
  };
}

/** The ways in, of which a caller needs one. */
function credentialsOf({ security }: Operation): string[] {
  const names = security.map((way) => Object.entries(way).flat(2).join(" ") || "nothing");
  return names.length > 0 ? names : ["nothing"];
}

export function compareRoutes(released: OpenApi, today: OpenApi): string[] {
  const compare = shapeComparer(released, today);

  function compareContent(old: Content = {}, now: Content = {}, direction: Direction, at: string): string[] {
    return Object.entries(old).flatMap(([type, { schema = {} }]) =>
      now[type] ? compare(schema, now[type].schema ?? {}, direction, at) : [`${at} is no longer ${type}`],
    );
  }

  function compareOperations(old: Operation, now: Operation, at: string): string[] {
    const accepted = credentialsOf(now);
    const refused = accepted.includes("nothing")
      ? []
      : credentialsOf(old).filter((way) => !accepted.includes(way));
    const newBody = old.requestBody ? undefined : now.requestBody?.content["application/json"]?.schema;
    return [
      ...(old.operationId === now.operationId ? [] : [`${at} is no longer named ${old.operationId}`]),
      ...refused.map((way) => `${at} can no longer be called with ${way}`),
      ...compare(parametersOf(old), parametersOf(now), "takes", `${at} parameters`),
      ...compareContent(old.requestBody?.content, now.requestBody?.content, "takes", `${at} body`),
      ...(newBody?.required ?? []).map((name) => `${at} body.${name} is now required`),
      ...Object.entries(old.responses).flatMap(([status, { content }]) =>
        now.responses[status]
          ? compareContent(content, now.responses[status].content, "gives", `${at} ${status} response`)
          : [`${at} no longer answers ${status}`],
      ),
    ];
  }

  return Object.entries(released.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, old]) => {
      const [now, at] = [today.paths[path]?.[method], `${method.toUpperCase()} ${path}`];
      return now ? compareOperations(old, now, at) : [`${at} is gone`];
    }),
  );
}
