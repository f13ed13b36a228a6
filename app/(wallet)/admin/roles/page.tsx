import type { ReactNode } from "react";
import { Roles } from "@/components/admin/roles";

export default function RolesPage(): ReactNode {
  return <Roles />;
}
