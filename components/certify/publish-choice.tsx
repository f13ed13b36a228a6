import type { ReactNode } from "react";
import { PublishingTerms } from "@/components/publishing/publishing-terms";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import type { HashedFile } from "@/lib/browser/hashing/hash-files";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { formatBytes, plural } from "@/lib/core/text/format";

interface PublishChoiceProps {
  files: HashedFile[];
  publish: boolean;
  /** Why publishing cannot be paid for now. */
  shortage?: string;
  onChange: (publish: boolean) => void;
}

export function PublishChoice({ files, publish, shortage, onChange }: PublishChoiceProps): ReactNode {
  const { uploadBytes, oracleBytes } = useSiteConfig().limits;
  const [first, ...others] = files.filter(({ file }) => file.size > uploadBytes);
  return (
    <div className="space-y-3 border-t border-line pt-5">
      <Checkbox
        label={files.length > 1 ? "Publish the files" : "Publish the file"}
        hint={<PublishingTerms />}
        checked={publish}
        disabled={shortage !== undefined}
        onChange={({ target }) => onChange(target.checked)}
      />
      {shortage && (
        <Notice tone="warning" title="Publishing is closed for now">
          {shortage} You can certify now, and publish later from the proof’s page.
        </Notice>
      )}
      {publish && first && (
        <Notice tone="warning" title="Too large to publish here">
          “{first.file.name}”{others.length > 0 && ` and ${plural(others.length, "other file")}`} will be
          certified without publishing, and without its fee. For a file of up to {formatBytes(oracleBytes)},
          you can store it on Arweave yourself and give its id later, from the proof’s page.
        </Notice>
      )}
    </div>
  );
}
