/** Only on `/verify` does the user name an RPC endpoint, so only its policy lets it connect to any host. */
export function reachesAnyHost(path: string): boolean {
  return /^\/verify([?#]|$)/.test(path);
}
