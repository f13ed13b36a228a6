import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Input, Options, Select, Textarea } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Problem } from "@/components/ui/problem";
import { UserText } from "@/components/ui/user-text";
import { useChange } from "@/lib/browser/use-account-api";
import { type Inbox, policyWords } from "@/lib/core/messages/message";
import { plural } from "@/lib/core/text/format";

function Line({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li className="flex flex-wrap items-center justify-between gap-2 py-2">
      <span className="min-w-0 text-sm wrap-anywhere">{label}</span>
      <span className="flex gap-2">{children}</span>
    </li>
  );
}

function StandingButton({
  address,
  standing,
  children,
}: {
  address: string;
  standing: string;
  children: ReactNode;
}): ReactNode {
  const change = useChange();
  const request = {
    path: `/inbox/contacts/${encodeURIComponent(address.trim())}`,
    method: "PUT",
    body: { standing },
  } as const;
  return (
    <>
      <Button
        variant="secondary"
        size="small"
        disabled={!address.trim()}
        busy={change.isPending}
        onClick={() => change.mutate(request)}
      >
        {children}
      </Button>
      <Problem error={change.error} />
    </>
  );
}

export function Requests({ inbox: { requests } }: { inbox: Inbox }): ReactNode {
  if (requests.length === 0) return null;
  return (
    <Card title="Asking to write to you">
      <ul className="divide-y divide-line">
        {requests.map(({ from, messages }) => (
          <Line key={from} label={`${from}, with ${plural(messages, "message")}`}>
            <StandingButton address={from} standing="contact">
              Accept
            </StandingButton>
            <StandingButton address={from} standing="blocked">
              Block
            </StandingButton>
          </Line>
        ))}
      </ul>
    </Card>
  );
}

export function WhoMayWrite({ inbox: { policy, contacts, blocked, groups } }: { inbox: Inbox }): ReactNode {
  const [address, setAddress] = useState("");
  const change = useChange();

  function saveGroup(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const { name, members } = Object.fromEntries(new FormData(form));
    const body = { name, members: `${members}`.split(/[\s,;]+/).filter(Boolean) };
    change.mutate({ path: "/inbox/groups", method: "PUT", body }, { onSuccess: () => form.reset() });
  }

  return (
    <Card title="Contacts and groups">
      <div className="space-y-4">
        <Select
          label="Who may write to me"
          value={policy}
          onChange={({ target }) =>
            change.mutate({ path: "/inbox", method: "PUT", body: { policy: target.value } })
          }
        >
          <Options words={policyWords} />
        </Select>
        <Fold label={`${plural(contacts.length, "contact")}, ${blocked.length} blocked`}>
          <ul className="divide-y divide-line empty:hidden">
            {[...contacts, ...blocked].map((known) => (
              <Line key={known} label={`${known}${blocked.includes(known) ? " (blocked)" : ""}`}>
                <StandingButton address={known} standing="none">
                  Remove
                </StandingButton>
              </Line>
            ))}
          </ul>
          <Input
            label="An address"
            spellCheck={false}
            value={address}
            onChange={({ target }) => setAddress(target.value)}
          />
          <div className="flex flex-wrap gap-2">
            <StandingButton address={address} standing="contact">
              Add as a contact
            </StandingButton>
            <StandingButton address={address} standing="blocked">
              Block this address
            </StandingButton>
          </div>
        </Fold>
        <Fold label={plural(groups.length, "saved group")}>
          <ul className="divide-y divide-line empty:hidden">
            {groups.map(({ id, name, members }) => (
              <Line key={id} label={<UserText>{`${name}: ${members.join(", ")}`}</UserText>}>
                <Button
                  variant="secondary"
                  size="small"
                  onClick={() => change.mutate({ path: `/inbox/groups/${id}`, method: "DELETE" })}
                >
                  Delete
                </Button>
              </Line>
            ))}
          </ul>
          <form onSubmit={saveGroup} className="space-y-4">
            <Input name="name" label="Group’s name" required maxLength={100} />
            <Textarea name="members" label="Its addresses" required spellCheck={false} />
            <Button type="submit" variant="secondary" size="small">
              Save the group
            </Button>
          </form>
        </Fold>
        <Problem error={change.error} />
      </div>
    </Card>
  );
}
