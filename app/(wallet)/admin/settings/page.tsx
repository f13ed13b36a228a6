import type { ReactNode } from "react";
import { Settings } from "@/components/admin/settings";

export default function SettingsPage(): ReactNode {
  return <Settings />;
}
