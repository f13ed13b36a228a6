import type { Command, Option } from "commander";

interface Input {
  takes: "no value" | "an optional value" | "a value" | "several values";
  required: boolean;
  choices?: string[];
  /** The setting that stands in for it. */
  env?: string;
}

/** By names such as `sealstone audit verify`, and then `--rpc` or `argument 1`. */
export type Commands = Record<string, Record<string, Input>>;

function describeOption(option: Option): Input {
  const one = option.required ? "a value" : option.optional ? "an optional value" : "no value";
  return {
    takes: option.variadic ? "several values" : one,
    required: option.mandatory && option.defaultValue === undefined,
    choices: option.argChoices,
    env: option.envVar,
  };
}

export function describeCommands(command: Command, prefix = ""): Commands {
  const inputs: Record<string, Input> = {};
  for (const [index, { variadic, required, argChoices }] of command.registeredArguments.entries())
    inputs[`argument ${index + 1}`] = {
      takes: variadic ? "several values" : "a value",
      required,
      choices: argChoices,
    };
  for (const option of command.options)
    for (const flag of [option.long, option.short]) if (flag) inputs[flag] = describeOption(option);

  const all: Commands = {};
  for (const name of [command.name(), ...command.aliases()]) {
    all[prefix + name] = inputs;
    for (const child of command.commands) Object.assign(all, describeCommands(child, `${prefix}${name} `));
  }
  return all;
}

function compareInputs(name: string, old: Input, now: Input | undefined): string[] {
  if (!now) return ["is gone"];
  // A flag that comes to take several values would swallow the arguments after it.
  const isWidened = name.startsWith("argument") && now.takes === "several values";
  const refused = now.choices
    ? (old.choices ?? ["any other value"]).filter((it) => !now.choices?.includes(it))
    : [];
  return [
    ...(old.takes === now.takes || isWidened ? [] : [`took ${old.takes}, and takes ${now.takes}`]),
    ...(old.env && old.env !== now.env ? [`no longer reads ${old.env}`] : []),
    ...refused.map((choice) => `no longer takes ${choice}`),
  ];
}

export function compareCommands(released: Commands, today: Commands): string[] {
  return Object.entries(released).flatMap(([command, old]) => {
    const now = today[command];
    if (!now) return [`${command} is gone`];
    return [
      ...Object.entries(old).flatMap(([name, input]) =>
        compareInputs(name, input, now[name]).map((how) => `${command} ${name} ${how}`),
      ),
      ...Object.keys(now)
        .filter((name) => now[name]?.required && !old[name]?.required)
        .map((name) => `${command} ${name} is now required`),
    ];
  });
}
