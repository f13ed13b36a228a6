import { type ReactNode, useMemo } from "react";
import { Card } from "@/components/ui/card";
import { JsonText } from "@/components/ui/json-text";
import { Notice } from "@/components/ui/notice";
import { argumentsHash } from "@/lib/core/agents/tool-call";
import type { Hex } from "@/lib/core/values/hash";

/** They are shown only if they have the hash that the reviewer signs. */
export function ToolArguments({ json, hash }: { json?: string; hash: Hex }): ReactNode {
  const shown = useMemo(() => {
    const value: unknown = json && JSON.parse(json);
    return json && argumentsHash(value) === hash && <JsonText value={value} />;
  }, [json, hash]);
  return (
    <Card title="The call’s arguments">
      {shown || (
        <Notice tone="warning" title="The agent has not shown them">
          Do not approve a call that you cannot read.
        </Notice>
      )}
    </Card>
  );
}

export function ToolChanged(): ReactNode {
  return (
    <Notice tone="warning" title="This tool has changed since the grant was made">
      Its description or its schema differs, so it may do something else now, or mislead the agent.
    </Notice>
  );
}
