import type { OpenApi } from "@/lib/core/site/openapi";
import { openApiDocument, type RouteModules } from "@/lib/server/platform/http/openapi";

const loaders = import.meta.glob("./**/route.ts");

/** Describes every route in this folder, so that none can be left out. */
export async function describeApi(): Promise<OpenApi> {
  const modules = await Promise.all(
    Object.entries(loaders).map(async ([file, load]) => [file, await load()]),
  );
  return openApiDocument(Object.fromEntries(modules) as RouteModules);
}
