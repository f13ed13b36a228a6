import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DropZone } from "@/components/ui/drop-zone";
import { Textarea } from "@/components/ui/field";

export function FilePicker({ onChoose }: { onChoose: (files: File[], isText: boolean) => void }): ReactNode {
  const [isText, setIsText] = useState(false);
  const [text, setText] = useState("");

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    onChoose([new File([text], "text.txt", { type: "text/plain" })], true);
  }

  return (
    <>
      {isText ? (
        <Card>
          <form onSubmit={onSubmit} className="space-y-4">
            <Textarea
              label="Text"
              hint="Every character counts, spaces and line breaks too. The text stays on this device unless you publish it."
              rows={8}
              autoFocus
              value={text}
              onChange={({ target }) => setText(target.value)}
            />
            <Button type="submit" disabled={text === ""}>
              Continue
            </Button>
          </form>
        </Card>
      ) : (
        <DropZone
          many
          title="Drop a file here"
          hint="Any kind, any size. It stays on this device unless you choose to publish it."
          onFiles={(files) => onChoose(files, false)}
        />
      )}
      <p className="text-center">
        <Button variant="quiet" size="small" onClick={() => setIsText(!isText)}>
          {isText ? "Choose a file instead" : "Paste text instead"}
        </Button>
      </p>
    </>
  );
}
