"use client";

import Image from "next/image";
import { type ReactNode, useCallback } from "react";
import { useAnswer } from "@/lib/browser/use-answer";

/** A QR code that is drawn in the page, so that the link reaches no server. */
export function QrCode({ link, size = 176 }: { link: string; size?: number }): ReactNode {
  const { value, error } = useAnswer(
    useCallback(
      async () => (await import("qrcode")).default.toString(link, { type: "svg", errorCorrectionLevel: "L" }),
      [link],
    ),
  );
  if (error) return <p className="text-sm text-muted">This link is too long for a QR code.</p>;
  if (!value) return null;
  return (
    <Image
      unoptimized
      src={`data:image/svg+xml,${encodeURIComponent(value)}`}
      alt="QR code of the link"
      width={size}
      height={size}
      className="mx-auto shrink-0 rounded-md border border-line"
    />
  );
}
