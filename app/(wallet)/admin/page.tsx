import type { ReactNode } from "react";
import { Dashboard } from "@/components/admin/dashboard";

export default function OverviewPage(): ReactNode {
  return <Dashboard />;
}
