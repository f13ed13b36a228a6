import type { FormEvent, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { type Change, useChange } from "./use-change";

interface ChangeFormProps {
  name: string;
  button: string;
  plan: (field: (name: string) => string) => Change;
  children?: ReactNode;
}

export function ChangeForm({ name, button, plan, children }: ChangeFormProps): ReactNode {
  const { busy, make, status } = useChange(name);

  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    void make(() => plan((field) => String(fields.get(field) ?? "")));
  }

  return (
    <form onSubmit={onSubmit} className="space-y-4">
      {children}
      <Button type="submit" variant="secondary" busy={busy}>
        {button}
      </Button>
      {status}
    </form>
  );
}
