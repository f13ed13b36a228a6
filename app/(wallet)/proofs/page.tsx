import type { Metadata } from "next";
import type { ReactNode } from "react";
import { MyProofs } from "@/components/proofs/my-proofs";
import { PageHeader } from "@/components/ui/page-header";

export const metadata: Metadata = { title: "My proofs" };

export default function ProofsPage(): ReactNode {
  return (
    <>
      <PageHeader title="My proofs" />
      <MyProofs />
    </>
  );
}
