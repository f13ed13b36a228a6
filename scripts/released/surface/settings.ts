export type ReadSettings = (env: Record<string, string>) => { settings: object; problems: string[] };

export type Settings = Record<string, { required: boolean; accepts: string[] }>;

/** A setting's type is which of these it accepts. Add to them, and never change one. */
const SAMPLES = {
  zero: "0",
  "a whole number": "250",
  "a fraction": "0.5",
  "a truth value": "false",
  "a text": "some-words-of-free-text",
  "a URL": "https://one.example",
  "a list of URLs": "https://one.example https://two.example",
  "a database's URL": "postgres://one.example/sealstone",
  "an address": `0x${"1".repeat(40)}`,
  "a private key": `0x${"1".repeat(64)}`,
  ...Object.fromEntries(["debug", "info", "warn", "error", "silent"].map((level) => [level, level])),
  ...Object.fromEntries(
    ["ethereum", "sepolia", "polygon", "amoy", "arbitrum", "optimism", "base"].map((name) => [name, name]),
  ),
};

const NOT_OURS = ["NODE_ENV", "PATH"];

/** The server's settings, and those that the source reads straight from the environment. */
export function describeSettings(read: ReadSettings, sources: string[]): Settings {
  const settings: Settings = {};
  for (const [, name = ""] of sources.join("\n").matchAll(/\benv(?:\.|\(")([A-Z][A-Z\d_]+)/g))
    if (!NOT_OURS.includes(name)) settings[name] = { required: false, accepts: [] };

  const bare = read({});
  const required = bare.problems.flatMap((problem) => problem.match(/^[A-Z\d_]+\b/) ?? []);
  for (const name of [...required, ...Object.keys(bare.settings)]) {
    const accepted = Object.entries(SAMPLES).filter(([, value]) => name in read({ [name]: value }).settings);
    settings[name] = { required: required.includes(name), accepts: accepted.map(([label]) => label) };
  }
  return settings;
}

export function compareSettings(released: Settings, today: Settings): string[] {
  return [
    ...Object.entries(released).flatMap(([name, { accepts }]) => {
      const now = today[name];
      if (!now) return [`The setting ${name} is gone`];
      const refused = accepts.filter((label) => !now.accepts.includes(label));
      return refused.length > 0 ? [`The setting ${name} no longer accepts ${refused.join(", ")}`] : [];
    }),
    ...Object.keys(today)
      .filter((name) => today[name]?.required && !released[name]?.required)
      .map((name) => `The setting ${name} is now required`),
  ];
}
