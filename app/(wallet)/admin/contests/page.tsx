import type { ReactNode } from "react";
import { ContestQueue } from "@/components/contests/contest-queue";

export default function ContestsPage(): ReactNode {
  return <ContestQueue />;
}
