import { type FormEvent, type ReactNode, useState } from "react";
import { AppLink } from "@/components/ui/app-link";
import { Button } from "@/components/ui/button";
import { Copyable, Detail, Details } from "@/components/ui/details";
import { DropZone } from "@/components/ui/drop-zone";
import { HashingStatus } from "@/components/ui/hashing-status";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { useHashing } from "@/lib/browser/hashing/use-hashing";
import { saveJson } from "@/lib/browser/save-file";
import { useChange } from "@/lib/browser/use-account-api";
import { useLeaveWarning } from "@/lib/browser/use-leave-warning";
import { DIGITAL_DOCUMENT_ID } from "@/lib/core/records/document";
import { fieldsOf } from "@/lib/core/records/fields";
import type { RecordReceipt } from "@/lib/core/records/requests";
import type { RecordSchema } from "@/lib/core/records/schema";
import { proofPath } from "@/lib/core/values/proof-reference";
import { FieldInputs } from "./field-inputs";

export function RecordForm({ schema }: { schema: RecordSchema }): ReactNode {
  const [inputs, setInputs] = useState<Record<string, string>>({});
  const create = useChange<RecordReceipt>();
  const hashing = useHashing();

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    create.mutate(
      { path: "/records", body: { schemaId: schema.id, inputs } },
      { onSuccess: () => setInputs({}) },
    );
  }

  async function takeFile(files: File[]): Promise<void> {
    const [hashed] = await hashing.hash(files);
    if (hashed) setInputs((typed) => ({ ...typed, sha256: hashed.hash }));
  }

  if (create.data) return <NewRecord record={create.data} onDone={create.reset} />;
  return (
    <form onSubmit={onSubmit} className="space-y-4">
      {schema.id === DIGITAL_DOCUMENT_ID && (
        <DropZone compact title="Drop the document to fill in its hash" onFiles={takeFile} />
      )}
      <HashingStatus hashing={hashing} />
      <FieldInputs whole fields={fieldsOf(schema)} values={inputs} onChange={setInputs} />
      <Button type="submit" busy={create.isPending}>
        Create the record
      </Button>
      <Problem error={create.error} />
    </form>
  );
}

function NewRecord({ record, onDone }: { record: RecordReceipt; onDone: () => void }): ReactNode {
  const { id, secret, nullifier, disclosure, disclosureUrl } = record;
  const [isSaved, setSaved] = useState(false);
  useLeaveWarning(!isSaved && !record.revoked);

  function saveDisclosure(): void {
    saveJson(`${id}.disclosure.json`, disclosure);
    setSaved(true);
  }

  return (
    <div className="space-y-4">
      {record.revoked ? (
        <Notice tone="danger" title="This very record was made before, and is revoked.">
          Nothing new was created.
        </Notice>
      ) : (
        <Notice
          tone="success"
          title="The record is created. Save these two now: they will not be shown again."
        >
          Hand the disclosure to the person. Keep the secret, which revokes the record even without this site.
        </Notice>
      )}
      <Details>
        <Detail label="Disclosure">
          <Copyable value={disclosureUrl} label="disclosure’s link">
            {disclosureUrl.slice(0, 60)}…
          </Copyable>
        </Detail>
        <Detail label="Secret">
          <Copyable value={secret} label="secret" />
        </Detail>
      </Details>
      <div className="flex flex-wrap items-center gap-3">
        <Button onClick={saveDisclosure}>Download the disclosure</Button>
        <Button variant="secondary" onClick={() => saveJson(`${id}.secret.json`, { id, nullifier, secret })}>
          Download the secret
        </Button>
        <Button variant="quiet" onClick={onDone}>
          Create another
        </Button>
        <AppLink href={proofPath(id)} target="_blank" className="link">
          Open the record
        </AppLink>
      </div>
    </div>
  );
}
