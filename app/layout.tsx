import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SiteFooter } from "@/components/site/site-footer";
import { SiteHeader } from "@/components/site/site-header";
import "./globals.css";

// The content security policy lets only scripts run that carry this request's nonce.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  title: { default: "Sealstone", template: "%s · Sealstone" },
  description: "Prove that a file existed at a time, who stands behind it, and whether that still holds.",
  icons: { icon: { url: "/icon.svg", type: "image/svg+xml", sizes: "any" } },
  manifest: "/manifest.webmanifest",
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body className="flex min-h-dvh flex-col">
        <a href="#main" className="link sr-only bg-surface focus:not-sr-only focus:p-3">
          Skip to the content
        </a>
        <SiteHeader />
        <main id="main" className="mx-auto w-full max-w-3xl grow px-4 py-8 sm:px-6 sm:py-12">
          {children}
        </main>
        <SiteFooter />
      </body>
    </html>
  );
}
