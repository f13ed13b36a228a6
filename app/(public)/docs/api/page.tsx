import type { Metadata } from "next";
import type { ReactNode } from "react";
import { describeApi } from "@/app/api/v1/routes";
import { OperationView } from "@/components/reference/operation-view";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { API_TASKS, taskOf } from "@/lib/core/site/api-tasks";

export const metadata: Metadata = { title: "API reference" };
export const dynamic = "force-dynamic";

export default async function ApiReferencePage(): Promise<ReactNode> {
  const { paths } = await describeApi();
  return (
    <>
      <PageHeader title="API reference">
        Every path is under <code>/api/v1</code>. Send a key as <code>Authorization: Bearer KEY</code>. An
        error is an RFC 9457 problem document with a stable <code>code</code>. Programs can read all this as{" "}
        <a href="/api/v1/openapi.json" download className="link">
          OpenAPI 3.1
        </a>
        .
      </PageHeader>
      <nav aria-label="Tasks" className="mb-6 flex flex-wrap gap-x-5 text-sm">
        {API_TASKS.map(({ title }, at) => (
          <a key={title} href={`#task-${at + 1}`} className="link py-1">
            {title}
          </a>
        ))}
      </nav>
      <div className="space-y-6">
        {API_TASKS.map(({ title }, at) => (
          <Card key={title} title={<span id={`task-${at + 1}`}>{title}</span>}>
            <div className="divide-y divide-line">
              {Object.entries(paths)
                .filter(([path]) => taskOf(path) === title)
                .flatMap(([path, operations]) =>
                  Object.entries(operations).map(([method, operation]) => (
                    <OperationView key={operation.operationId} {...{ method, path, operation }} />
                  )),
                )}
            </div>
          </Card>
        ))}
      </div>
    </>
  );
}
