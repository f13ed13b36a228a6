import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ManageProof } from "@/components/manage/manage-proof";
import { isTokenId } from "@/lib/core/values/proof-reference";

export const metadata: Metadata = { title: "Manage a proof", robots: { index: false } };

export default async function ManagePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  if (!isTokenId(id)) notFound();
  return <ManageProof id={id} />;
}
