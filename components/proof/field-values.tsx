import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { UserText } from "@/components/ui/user-text";
import type { Values } from "@/lib/core/records/fields";
import { validThrough } from "@/lib/core/records/shown-date";
import { readable } from "@/lib/core/text/readable";

/** `children` is a remark below the values. */
export function FieldValues({
  title,
  values,
  expiresAt,
  children,
}: {
  title: string;
  values: Values;
  expiresAt?: string | null;
  children?: ReactNode;
}): ReactNode {
  const fields = Object.entries(values);
  return (
    <Card title={title}>
      {fields.length === 0 && <p>There are none.</p>}
      <Details>
        {fields.map(([name, value]) => (
          <Detail key={name} label={<UserText>{name}</UserText>}>
            <UserText>
              {[readable(value), name === "expires" && validThrough(`${value}`, expiresAt)]
                .filter(Boolean)
                .join(", ")}
            </UserText>
          </Detail>
        ))}
      </Details>
      {children && <p className="mt-4 text-sm text-muted">{children}</p>}
    </Card>
  );
}
