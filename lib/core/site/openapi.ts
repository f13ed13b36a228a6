import type { z } from "zod";

/** OpenAPI's alternatives for getting past an `auth`. An empty one lets anyone in. */
export type Security = Partial<Record<"session" | "apiKey" | "workerSecret", string[]>>[];

export type JsonSchema = z.core.JSONSchema.BaseSchema;
export type Content = Record<string, { schema?: JsonSchema }>;

export interface Parameter {
  name: string;
  in: "path" | "query" | "header";
  required: boolean;
  schema: JsonSchema;
}

export interface Operation {
  operationId: string;
  summary: string;
  security: Security;
  parameters: Parameter[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content: Content }>;
}

export interface OpenApi extends Record<string, unknown> {
  paths: Record<string, Record<string, Operation>>;
}
