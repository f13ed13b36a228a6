import { type ReactNode, useEffect, useRef } from "react";
import { Input } from "@/components/ui/field";

interface SettledInputProps {
  label: string;
  hint: string;
  value: string;
  onSettled: (value: string) => void;
}

/** A half-typed address must not be asked, so this optional field counts once it is left. */
function SettledInput({ label, hint, value, onSettled }: SettledInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => void (input.current && (input.current.value = value)), [value]);
  const commit = (typed: string): void => void (typed !== value && onSettled(typed));
  return (
    <Input
      ref={input}
      label={`${label} (optional)`}
      hint={hint}
      spellCheck={false}
      autoComplete="off"
      defaultValue={value}
      onBlur={({ currentTarget }) => commit(currentTarget.value)}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && commit(currentTarget.value)}
    />
  );
}

interface SettledInputsProps<Name extends string> {
  fields: readonly (readonly [name: Name, label: string, hint: string])[];
  values: Record<NoInfer<Name>, string>;
  onSettled: (change: Partial<Record<Name, string>>) => void;
}

export function SettledInputs<Name extends string>({
  fields,
  values,
  onSettled,
}: SettledInputsProps<Name>): ReactNode {
  return fields.map(([name, label, hint]) => (
    <SettledInput
      key={name}
      label={label}
      hint={hint}
      value={values[name]}
      onSettled={(value) => onSettled({ [name]: value } as Record<Name, string>)}
    />
  ));
}

export function IssuerInput(props: Pick<SettledInputProps, "value" | "onSettled">): ReactNode {
  return <SettledInput label="Expected issuer" hint="Accept only the word of this address." {...props} />;
}
