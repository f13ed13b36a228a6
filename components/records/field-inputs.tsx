import type { ReactNode } from "react";
import { Input } from "@/components/ui/field";
import { type Field, isDate } from "@/lib/core/records/fields";

export const flagWords: Record<Field["flag"], string> = {
  private: "Private: only the person can show it",
  public: "Public: shown to whoever finds the record",
  searchable: "Searchable: finds the record",
};

interface FieldInputsProps {
  fields: Field[];
  values: Record<string, string>;
  /** For a new record, where the mandatory fields are required. */
  whole?: boolean;
  onChange: (values: Record<string, string>) => void;
}

export function FieldInputs({ fields, values, whole, onChange }: FieldInputsProps): ReactNode {
  return fields.map((field) => {
    const { name, description, mandatory, flag } = field;
    return (
      <Input
        key={name}
        label={whole && !mandatory ? `${name} (optional)` : name}
        hint={[description, whole && flagWords[flag]].filter(Boolean).join(". ")}
        placeholder={isDate(field) ? "2026-12-21" : undefined}
        required={whole && mandatory}
        autoComplete="off"
        value={values[name] ?? ""}
        onChange={({ target }) => onChange({ ...values, [name]: target.value })}
      />
    );
  });
}
