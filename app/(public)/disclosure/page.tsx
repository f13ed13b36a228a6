import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DisclosureView } from "@/components/records/disclosure-view";

export const metadata: Metadata = { title: "Record", robots: { index: false } };

export default function DisclosurePage(): ReactNode {
  return <DisclosureView />;
}
