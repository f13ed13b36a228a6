import { z } from "zod";
import { errorStatus } from "@/lib/core/errors";
import type { JsonSchema, OpenApi, Operation, Parameter } from "@/lib/core/site/openapi";
import { config } from "../settings/config";
import { PROBLEM_TYPE } from "./problem";
import type { RouteDescription } from "./route";

/** The modules of the routes, by their files' paths. */
export type RouteModules = Record<string, Record<string, { description?: RouteDescription } | undefined>>;

const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.number(),
  code: z.string().describe(`One of ${Object.keys(errorStatus).join(", ")}. Later releases may add more.`),
  detail: z.string(),
});

export function openApiDocument(modules: RouteModules): OpenApi {
  const paths = Object.entries(modules).map(([file, handlers]) => {
    const path = file.replace(/^\.|\/route\.ts$/g, "").replace(/\[(\w+)\]/g, "{$1}");
    const operations = Object.entries(handlers).flatMap(([method, handler]) =>
      handler?.description ? [[method.toLowerCase(), operationOf(method, path, handler.description)]] : [],
    );
    return [path, Object.fromEntries(operations)] as const;
  });
  return {
    openapi: "3.1.0",
    info: { title: "Sealstone", version: "1" },
    servers: [{ url: `${config().PUBLIC_URL}/api/v1` }],
    paths: Object.fromEntries(paths.toSorted(([a], [b]) => a.localeCompare(b, "en"))),
    components: {
      schemas: { Problem: jsonSchema(problemSchema, "output") },
      securitySchemes: {
        apiKey: { type: "http", scheme: "bearer", description: "A key from /account." },
        session: {
          type: "apiKey",
          in: "header",
          name: "Cookie",
          description: "The cookie from /auth/sign-in.",
        },
        workerSecret: { type: "http", scheme: "bearer", description: "The server's WORKER_SECRET." },
      },
    },
  };
}

function operationOf(method: string, path: string, route: RouteDescription): Operation {
  const { summary, auth, body, response, status = 200 } = route;
  const content =
    typeof response === "string"
      ? { [response]: {} }
      : { "application/json": { schema: jsonSchema(response, "output") } };
  const statuses = typeof status === "number" ? [status] : status.among;
  const words = path.match(/\w+/g)?.map((word) => word.charAt(0).toUpperCase() + word.slice(1)) ?? [];
  return {
    operationId: method.toLowerCase() + words.join(""),
    summary,
    security: auth?.security ?? [],
    parameters: parametersOf(path, route),
    requestBody: body && { content: { "application/json": { schema: jsonSchema(body, "input") } } },
    responses: {
      ...Object.fromEntries(statuses.map((code) => [code, { description: summary, content }])),
      default: {
        description: "A problem document.",
        content: { [PROBLEM_TYPE]: { schema: { $ref: "#/components/schemas/Problem" } } },
      },
    },
  };
}

function parametersOf(path: string, { params, query, idempotent }: RouteDescription): Parameter[] {
  const fields = (schema?: z.ZodType): JsonSchema => (schema ? jsonSchema(schema, "input") : {});
  const [inPath, inQuery] = [fields(params), fields(query)];
  const schemaOf = ({ properties }: JsonSchema, name: string): JsonSchema =>
    (properties?.[name] ?? { type: "string" }) as JsonSchema;
  const idempotencyKey = {
    type: "string",
    maxLength: 255,
    description: "A repeat within 24 hours gets the first answer.",
  } as const;
  return [
    ...(path.match(/(?<=\{)\w+/g) ?? []).map((name): Parameter => ({
      name,
      in: "path",
      required: true,
      schema: schemaOf(inPath, name),
    })),
    ...Object.keys(inQuery.properties ?? {}).map((name): Parameter => ({
      name,
      in: "query",
      required: inQuery.required?.includes(name) ?? false,
      schema: schemaOf(inQuery, name),
    })),
    ...(idempotent
      ? [{ name: "Idempotency-Key", in: "header", required: false, schema: idempotencyKey } as const]
      : []),
  ];
}

function jsonSchema(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const converted = z.toJSONSchema(schema, {
    io,
    unrepresentable: "any",
    override({ jsonSchema: node }) {
      // A later release may add fields, and a client must not refuse them.
      if (node.additionalProperties === false) delete node.additionalProperties;
    },
  });
  delete converted.$schema;
  return converted;
}
