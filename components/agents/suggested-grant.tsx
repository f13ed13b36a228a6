import { type ReactNode, useMemo, useSyncExternalStore } from "react";
import { Notice } from "@/components/ui/notice";
import { type Suggestion, suggestionIn } from "@/lib/core/agents/suggestion";

function onHashChange(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

/** The draft after the # of the page's address, if there is one. */
export function useSuggestion(): { fragment: string; suggestion?: Suggestion; error?: unknown } {
  const fragment = useSyncExternalStore(
    onHashChange,
    () => location.hash,
    () => "",
  );
  return useMemo(() => {
    try {
      return { fragment, suggestion: suggestionIn(fragment) };
    } catch (error) {
      return { fragment, error };
    }
  }, [fragment]);
}

export function SuggestionNotice({ suggestion: { server, tools } }: { suggestion: Suggestion }): ReactNode {
  const listOf = (approval: boolean): string =>
    tools.flatMap((tool) => (tool.approval === approval ? tool.action : [])).join(", ") || "nothing";
  return (
    <Notice tone="warning" title="This draft came from a link">
      <div className="space-y-2 wrap-anywhere">
        <p>
          It says that it is for the MCP server {server ? `“${server}”` : "with no name"}. Anyone can make
          such a link, so sign only if you ran <code>sealstone mcp suggest</code> yourself, or trust who did.
        </p>
        <p>
          <strong>With no approval:</strong> {listOf(false)}
        </p>
        <p>
          <strong>With your approval:</strong> {listOf(true)}
        </p>
        <p>You sign what the form below shows. A tool that changes after that is flagged.</p>
      </div>
    </Notice>
  );
}
