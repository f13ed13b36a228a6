import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Input } from "@/components/ui/field";
import type { Call } from "@/lib/browser/transactions/submit";
import { useSiteConfig } from "@/lib/browser/wallet/site-config";
import { SealstoneError } from "@/lib/core/errors";
import type { Role } from "@/lib/core/site/admin";
import { formatDuration, plural } from "@/lib/core/text/format";
import type { AdminCalls } from "./calls";
import { ChangeForm } from "./change-form";
import type { Change } from "./use-change";
import { useMembers } from "./use-members";

const DAY = 86_400;
/** The oracle threshold has 16 bits. */
const MAX_COUNT = 65_535;

export function WindowForm({ seconds, calls }: { seconds: number; calls: AdminCalls }): ReactNode {
  const { revision } = useSiteConfig();
  function plan(field: (name: string) => string): Change {
    const window = Math.round(Number(field("days")) * DAY);
    if (!(window > 0)) throw new SealstoneError("InvalidInput", "Choose a window above zero.");
    return { call: calls.setWindow(window), done: `New windows last ${formatDuration(window)}.` };
  }
  return (
    <ChangeForm name="window" button="Set the window" plan={plan}>
      <Input
        key={seconds}
        name="days"
        type="number"
        required
        min={0}
        max={365}
        step="any"
        label="Days to publish a file after paying"
        defaultValue={Number((seconds / DAY).toFixed(6))}
        hint={
          revision >= 2
            ? "Windows that are open keep their deadline."
            : "An open window keeps its deadline until an Arweave id is given. The oracles then have only the new length."
        }
      />
    </ChangeForm>
  );
}

interface CountFormProps {
  name: string;
  label: string;
  /** Who is counted. */
  role: Role;
  value: number;
  call: (count: number) => Call;
  /** What goes wrong while too few have the role. */
  shortfall: string;
}

export function CountForm({ name, label, role, value, call, shortfall }: CountFormProps): ReactNode {
  const members = useMembers().data?.filter((member) => member.role === role).length;
  const present = members === undefined ? "" : `This site has ${plural(members, role)}.`;

  function plan(field: (name: string) => string): Change {
    const count = Number(field("count"));
    const question = {
      title: `Set the ${name} to ${count}?`,
      body: (
        <p>
          {present} Until there are {count}, {shortfall}.
        </p>
      ),
      action: "Set it anyway",
    };
    return {
      call: call(count),
      done: `The ${name} is now ${count}.`,
      question: count > (members ?? Infinity) ? question : undefined,
    };
  }

  return (
    <ChangeForm name={name} button={`Set the ${name}`} plan={plan}>
      <Input
        key={value}
        name="count"
        type="number"
        required
        min={1}
        max={MAX_COUNT}
        label={label}
        defaultValue={value}
        hint={present}
      />
    </ChangeForm>
  );
}

export function PauseCard({ paused, calls }: { paused: boolean; calls: AdminCalls }): ReactNode {
  const effect = (
    <p>
      A pause stops new tokens and payments. Verifying, revoking and transferring go on, and open windows keep
      running.
    </p>
  );
  const plan = (): Change => ({
    call: calls.setPaused(!paused),
    done: paused ? "Certifying is open again." : "Certifying is paused.",
    question: paused ? undefined : { title: "Pause certifying for everyone?", body: effect, action: "Pause" },
  });
  return (
    <Card
      title="Pause"
      aside={paused ? <Badge tone="warning">Paused</Badge> : <Badge tone="success">Running</Badge>}
    >
      <ChangeForm name="pause" button={paused ? "Resume certifying" : "Pause certifying"} plan={plan}>
        {effect}
      </ChangeForm>
    </Card>
  );
}
