import { expect, inject, test } from "vitest";
import { exampleBody } from "@/lib/core/site/api-examples";
import { taskOf } from "@/lib/core/site/api-tasks";

const { url } = inject("stack");

test("every route is under a task, and the body of its example has the form that it asks for", async () => {
  const { paths } = await (await fetch(`${url}/api/v1/openapi.json`)).json();
  expect(Object.keys(paths).filter((path) => !taskOf(path))).toEqual([]);

  const refused = [];
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(operations).filter(([, it]) => it.requestBody)) {
      const route = await import(
        /* @vite-ignore */ `${process.cwd()}/app/api/v1${path.replace(/\{(\w+)\}/g, "[$1]")}/route.ts`
      );
      const { error } = route[method.toUpperCase()].description.body.safeParse(exampleBody(operation));
      refused.push(
        ...(error?.issues ?? []).map(
          (issue) => `${method} ${path} ${issue.path.join(".")}: ${issue.message}`,
        ),
      );
    }
  }
  expect(refused).toEqual([]);
});
