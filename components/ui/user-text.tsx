import type { ReactNode } from "react";

/** Text that a user wrote. `bdi` keeps its direction marks from reordering the words around it. */
export function UserText({ children }: { children: string }): ReactNode {
  return <bdi className="whitespace-pre-wrap wrap-anywhere">{children}</bdi>;
}
