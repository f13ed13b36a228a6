import type { ComponentProps, ReactNode } from "react";
import { Input } from "@/components/ui/field";

export function AddressInput(props: ComponentProps<typeof Input>): ReactNode {
  return <Input placeholder="0x…" spellCheck={false} autoComplete="off" autoCapitalize="off" {...props} />;
}
