"use client";

import { type ReactNode, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Card } from "@/components/ui/card";
import { Options, Select } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Loaded } from "@/components/ui/loaded";
import { useList } from "@/lib/browser/use-account-api";
import type { RecordSchema } from "@/lib/core/records/schema";
import { EarlierSheet } from "./earlier-sheet";
import { ImportForm } from "./import-form";
import { RecordForm } from "./record-form";
import { RecordList } from "./record-list";
import { SchemaBuilder } from "./schema-builder";

export function RecordsDesk(): ReactNode {
  const schemas = useList<RecordSchema>("/schemas");
  const [chosenId, setChosenId] = useState<string>();
  const [createdId, setCreatedId] = useState<string>();
  const items = schemas.data?.items ?? [];
  const schema = items.find(({ id }) => id === chosenId) ?? items[0];
  return (
    <>
      <Card title="Schema">
        <div className="space-y-4">
          <Loaded query={schemas}>
            {() => (
              <Select
                label="The fields that the records have"
                value={schema?.id}
                onChange={({ target }) => setChosenId(target.value)}
                hint={
                  <>
                    {schema?.description}{" "}
                    <AppLink href={`/verify/record?schema=${schema?.id}`} className="link">
                      The page for its verifiers
                    </AppLink>
                  </>
                }
              >
                <Options words={Object.fromEntries(items.map(({ id, name }) => [id, `${name} (${id})`]))} />
              </Select>
            )}
          </Loaded>
          <Fold key={createdId} label="New schema">
            <SchemaBuilder onCreated={({ id }) => [setChosenId, setCreatedId].forEach((set) => set(id))} />
          </Fold>
        </div>
      </Card>
      {schema && (
        <Card key={schema.id} title="New records">
          <div className="space-y-4">
            <ImportForm schema={schema} />
            <Fold label="Or type in one record">
              <RecordForm schema={schema} />
            </Fold>
          </div>
        </Card>
      )}
      <Card title="Certificates to hand out">
        <Fold label="Make them from an earlier import’s sheet">
          <EarlierSheet />
        </Fold>
      </Card>
      <Card title="My records">
        <RecordList />
      </Card>
    </>
  );
}
