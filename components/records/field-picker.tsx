import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Copyable } from "@/components/ui/details";
import { Checkbox } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Problem } from "@/components/ui/problem";
import { QrCode } from "@/components/ui/qr-code";
import { UserText } from "@/components/ui/user-text";
import { api } from "@/lib/browser/api";
import { saveJson } from "@/lib/browser/save-file";
import type { Proof } from "@/lib/core/proofs/proof";
import { type Disclosed, disclosureLink, type FullDisclosure } from "@/lib/core/records/disclosure";
import type { RecordHasher } from "@/lib/core/records/tree";
import { readable } from "@/lib/core/text/readable";

interface FieldPickerProps {
  disclosure: FullDisclosure;
  hasher: RecordHasher;
  proof: Proof;
}

export function FieldPicker({ disclosure, hasher, proof }: FieldPickerProps): ReactNode {
  const [shown, setShown] = useState<string[]>([]);
  const record = hasher.disclose(disclosure, (name) => shown.includes(name));
  const link = disclosureLink(location.origin, { id: proof.id, record });
  const isPublic = (name: string): boolean => proof.kind === "record" && name in proof.fields;
  return (
    <Card title="Choose what to show">
      <div className="space-y-4">
        <Notice tone="warning">
          What you opened holds every field. Keep it to yourself, and share the link below.
        </Notice>
        {hasher
          .disclose(disclosure, () => true)
          .fields.map(({ name, value }) => (
            <Checkbox
              key={name}
              label={<UserText>{name}</UserText>}
              hint={
                <>
                  <UserText>{readable(value)}</UserText>
                  {isPublic(name) && " (Public: whoever has a link can look it up, ticked or not.)"}
                </>
              }
              checked={shown.includes(name)}
              onChange={({ target }) =>
                setShown(target.checked ? [...shown, name] : shown.filter((other) => other !== name))
              }
            />
          ))}
        {shown.length > 0 && (
          <div className="space-y-4 border-t border-line pt-4">
            <Copyable value={link} label="link">
              <a href={link} target="_blank" className="link font-sans text-base font-medium">
                The link that shows just these
              </a>
            </Copyable>
            <QrCode link={link} size={320} />
            <DisclosureBundle id={proof.id} record={record} />
          </div>
        )}
      </div>
    </Card>
  );
}

export function DisclosureBundle({ id, record }: { id: string; record: Disclosed }): ReactNode {
  const [error, setError] = useState<unknown>();
  async function download(): Promise<void> {
    saveJson(`proof-${id}.sealstone.json`, { ...(await api.getBundle(id)), record });
    setError(undefined);
  }
  return (
    <div className="space-y-2">
      <Button variant="secondary" onClick={() => download().catch(setError)}>
        Download the bundle
      </Button>
      <p className="text-sm text-muted">
        It proves just these fields against the chain, even if this site is gone.
      </p>
      <Problem error={error} />
    </div>
  );
}
