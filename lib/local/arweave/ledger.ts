const WINC_PER_BYTE = 1_000n;
/** What every address has at each start, which pays for a terabyte. */
const OPENING_WINC = 10n ** 15n;

export const priceOf = (bytes: number | string): bigint => BigInt(bytes) * WINC_PER_BYTE;

/** The credit of each address at the stand-in. As at Turbo, an address counts only in its checksummed spelling. */
export class Ledger {
  private readonly spent = new Map<string, bigint>();

  balanceOf(address: string): bigint {
    return OPENING_WINC - (this.spent.get(address) ?? 0n);
  }

  charge(address: string, winc: bigint): void {
    this.spent.set(address, (this.spent.get(address) ?? 0n) + winc);
  }
}
