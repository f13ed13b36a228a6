import type { ReactNode } from "react";
import { UserText } from "@/components/proof/user-text";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import type { Values } from "@/lib/core/records/fields";

/** `children` is a remark below the values. */
export function FieldValues({
  title,
  values,
  children,
}: {
  title: string;
  values: Values;
  children?: ReactNode;
}): ReactNode {
  const fields = Object.entries(values);
  return (
    <Card title={title}>
      {fields.length === 0 && <p>There are none.</p>}
      <Details>
        {fields.map(([name, value]) => (
          <Detail key={name} label={<UserText>{name}</UserText>}>
            <UserText>{`${value}`}</UserText>
          </Detail>
        ))}
      </Details>
      {children && <p className="mt-4 text-sm text-muted">{children}</p>}
    </Card>
  );
}
