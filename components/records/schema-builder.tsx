import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox, Input, Options, Select } from "@/components/ui/field";
import { Problem } from "@/components/ui/problem";
import { Rows } from "@/components/ui/rows";
import { useChange } from "@/lib/browser/use-account-api";
import { MAX_FIELDS, type RecordSchema } from "@/lib/core/records/schema";
import { flagWords } from "./field-inputs";

const KINDS = {
  personName: "A name as written, found in any letter case",
  calendarDate: "A day, a month or a year, as written",
  "": "Text, as it is",
  formatDateTime: "A moment, converted to UTC",
  capitalize: "Words, changed to initial capitals",
  "replaceDiacritics.capitalize": "Words, changed to initial capitals and no accents",
  hexadecimal: "A hash or other hexadecimal",
  digitalDocumentCategory: "A category, such as Legal > Contract",
};

const BLANK = { name: "", description: "", chain: "", flag: "private", mandatory: true, asked: false };

const endsRecord = ({ name, chain, flag }: typeof BLANK): boolean =>
  name.trim() === "expires" && chain === "calendarDate" && flag === "public";

export function SchemaBuilder({ onCreated }: { onCreated: (schema: RecordSchema) => void }): ReactNode {
  const [fields, setFields] = useState([{ ...BLANK, flag: "searchable", asked: true }]);
  const create = useChange<RecordSchema>();

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const asked = fields.filter((field) => field.asked).map(({ name }) => name);
    const body = {
      id: form.get("id") || undefined,
      name: form.get("name"),
      description: form.get("description"),
      inputs: fields.map(({ name }) => name),
      input_definitions: fields.map((field) => ({
        description: field.description,
        standardization_function: field.chain,
        time_zone: endsRecord(field) ? form.get("zone") : undefined,
      })),
      metadatum_definitions: fields.map(({ description, mandatory, flag }) => ({
        description,
        mandatory,
        publication_flag: flag,
      })),
      matching_conditions: { [`${form.get("operator")}`]: asked },
    };
    create.mutate({ path: "/schemas", body }, { onSuccess: onCreated });
  }

  return (
    <form onSubmit={onSubmit} className="space-y-4">
      <div className="grid gap-4 sm:grid-cols-2">
        <Input name="name" label="Schema’s name" placeholder="Diploma" required maxLength={200} />
        <Input name="id" label="Id (optional)" placeholder="diploma-2026" maxLength={64} />
      </div>
      <Input name="description" label="What it is for (optional)" maxLength={1000} />
      <Rows noun="field" rows={fields} blank={BLANK} atLeast={1} atMost={MAX_FIELDS} onChange={setFields}>
        {(field, change) => (
          <>
            <Input
              label="Name"
              required
              maxLength={100}
              value={field.name}
              onChange={({ target }) => change({ name: target.value })}
            />
            <Input
              label="Description (optional)"
              value={field.description}
              onChange={({ target }) => change({ description: target.value })}
            />
            <Select
              label="It holds"
              value={field.chain}
              onChange={({ target }) => change({ chain: target.value })}
            >
              <Options words={KINDS} />
            </Select>
            <Select
              label="Who sees it"
              value={field.flag}
              onChange={({ target }) => change({ flag: target.value })}
            >
              <Options words={flagWords} />
            </Select>
            <Checkbox
              label="Mandatory"
              checked={field.mandatory}
              onChange={({ target }) => change({ mandatory: target.checked })}
            />
            <Checkbox
              label="Asked of a verifier"
              checked={field.asked}
              onChange={({ target }) => change({ asked: target.checked })}
            />
          </>
        )}
      </Rows>
      {fields.some(endsRecord) && (
        <Input
          name="zone"
          label="Time zone in which the last day ends"
          hint="A record is valid through the day in its field “expires”."
          defaultValue={Intl.DateTimeFormat().resolvedOptions().timeZone}
          required
        />
      )}
      <Select name="operator" label="To find a record, a verifier must supply">
        <Options words={{ and: "Every field that is asked", or: "Any one field that is asked" }} />
      </Select>
      <p className="text-sm text-muted">A schema is public, and never changes once it is created.</p>
      <Button type="submit" busy={create.isPending}>
        Create the schema
      </Button>
      <Problem error={create.error} />
    </form>
  );
}
