// Apart from the readers, so that a command that only saves bundles loads no schema.
export function bundleText(bundle: { format: string }): string {
  return `${JSON.stringify(bundle, null, 2)}\n`;
}
