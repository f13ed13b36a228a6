import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RecordCheck } from "@/components/records/record-check";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/field";
import { PageHeader } from "@/components/ui/page-header";
import { UserText } from "@/components/ui/user-text";
import { problemOf } from "@/lib/server/platform/http/problem";
import { getSchema } from "@/lib/server/records/schemas";

export const metadata: Metadata = { title: "Verify a record" };

export default async function VerifyRecordPage({
  searchParams,
}: {
  searchParams: Promise<{ schema?: string | string[] }>;
}): Promise<ReactNode> {
  const [id = ""] = [(await searchParams).schema].flat();
  const schema = id.trim() ? await getSchema(id.trim().replaceAll("\0", "")).catch(problemOf) : undefined;
  if (schema && "inputs" in schema) {
    return (
      <>
        <PageHeader eyebrow="Verify a record" title={<UserText>{schema.name}</UserText>}>
          Anyone can use a schema, so look at who made the record that you find.
        </PageHeader>
        <RecordCheck schema={schema} />
      </>
    );
  }
  return (
    <>
      <PageHeader title="Verify a record">
        Find a diploma, an invoice or another record by what it says.
      </PageHeader>
      <form className="space-y-4">
        <Input
          name="schema"
          label="The schema’s id"
          hint="The issuer can tell you."
          required
          defaultValue={id}
          error={schema?.detail}
        />
        <Button type="submit">Go on</Button>
      </form>
    </>
  );
}
