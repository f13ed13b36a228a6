import type { ReactNode } from "react";
import { CertifyFlow } from "@/components/certify/certify-flow";

export default function CertifyPage(): ReactNode {
  return <CertifyFlow />;
}
