import { type ComponentProps, type ReactNode, useId } from "react";
import { Icon } from "./icon";

interface FieldProps {
  label: ReactNode;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string;
}

interface ControlProps {
  id: string;
  className: string;
  "aria-describedby": string;
  "aria-invalid": boolean;
}

/** Ties a label, a hint and an error to whatever control `children` renders. */
function Field(props: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const { label, hideLabel, hint, error, children } = props;
  const id = useId();
  return (
    <div>
      <label htmlFor={id} className={hideLabel ? "sr-only" : "mb-1.5 block text-sm font-medium"}>
        {label}
      </label>
      {children({
        id,
        className:
          "block min-h-11 w-full rounded-md border border-line-strong bg-surface px-3 py-2 placeholder:text-muted disabled:opacity-55 aria-invalid:border-danger",
        "aria-describedby": `${id}-notes`,
        "aria-invalid": Boolean(error),
      })}
      <div id={`${id}-notes`} className="text-sm">
        {error && (
          <p role="alert" className="mt-1.5 flex gap-1.5 text-danger">
            <Icon name="cross-circle" className="mt-0.5 size-4" />
            <span className="min-w-0">{error}</span>
          </p>
        )}
        {hint && <p className="mt-1.5 text-muted">{hint}</p>}
      </div>
    </div>
  );
}

export function Input({
  label,
  hideLabel,
  hint,
  error,
  ...input
}: FieldProps & ComponentProps<"input">): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error }}>{(control) => <input {...input} {...control} />}</Field>
  );
}

export function Textarea({
  label,
  hideLabel,
  hint,
  error,
  ...area
}: FieldProps & ComponentProps<"textarea">): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error }}>{(control) => <textarea {...area} {...control} />}</Field>
  );
}

export function Select({
  label,
  hideLabel,
  hint,
  error,
  ...select
}: FieldProps & ComponentProps<"select">): ReactNode {
  return (
    <Field {...{ label, hideLabel, hint, error }}>
      {(control) => <select {...select} {...control} className={`${control.className} truncate`} />}
    </Field>
  );
}

type CheckboxProps = Pick<FieldProps, "label" | "hint"> & ComponentProps<"input">;

export function Checkbox({ label, hint, ...input }: CheckboxProps): ReactNode {
  const id = useId();
  return (
    <div className="flex gap-3">
      <input
        {...input}
        id={id}
        type="checkbox"
        aria-describedby={hint ? `${id}-hint` : undefined}
        className="mt-0.5 size-5 shrink-0 cursor-pointer accent-accent"
      />
      <div className="min-w-0">
        <label htmlFor={id} className="cursor-pointer font-medium">
          {label}
        </label>
        {hint && (
          <p id={`${id}-hint`} className="mt-0.5 text-sm text-muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}

/** The options of a `Select`: each value with its words. */
export function Options({ words }: { words: Record<string, string> }): ReactNode {
  return Object.entries(words).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}
