"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { callSite } from "@/lib/browser/api";

interface LinkButtonProps {
  path: string;
  method?: "POST" | "DELETE";
  token: string;
  label: string;
  /** Takes the button's place. */
  done: string;
}

/** Does what a mail's link is for. Opening the link does not, since scanners open them all. */
export function LinkButton({ path, method = "POST", token, label, done }: LinkButtonProps): ReactNode {
  const [state, setState] = useState<"busy" | "done" | Error>();

  function act(): void {
    setState("busy");
    callSite(`${path}?${new URLSearchParams({ token })}`, { method }).then(() => setState("done"), setState);
  }

  if (state === "done") return <Notice tone="success">{done}</Notice>;
  return (
    <div className="space-y-4">
      <Button busy={state === "busy"} onClick={act}>
        {label}
      </Button>
      <Problem error={state instanceof Error ? state : null} />
    </div>
  );
}
