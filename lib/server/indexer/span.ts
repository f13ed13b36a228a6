const FIRST = 1_000;
const LONGEST = 10_000;
const TRY_AGAIN_AFTER_MS = 600_000;

/** Finds out how many blocks a provider serves logs of at once. Each words its limit differently, so it tries. */
export class Span {
  private served = 0;
  private refused = Infinity;
  private refusedAt = 0;

  get blocks(): number {
    const { served, refused } = this;
    if (refused === Infinity) return Math.min(Math.max(2 * served, FIRST), LONGEST);
    // The cause may have been a busy stretch, or another endpoint.
    if (Date.now() - this.refusedAt > TRY_AGAIN_AFTER_MS) return refused;
    return served === 0 ? Math.ceil(refused / 4) : Math.floor((served + refused) / 2);
  }

  noteServed(blocks: number): void {
    this.served = Math.max(this.served, blocks);
    if (blocks >= this.refused) this.refused = Infinity;
  }

  noteRefused(blocks: number): void {
    // If one block is too many, the length was never the cause.
    [this.refused, this.refusedAt] = [blocks > 1 ? blocks : Infinity, Date.now()];
    if (this.served >= blocks) this.served = 0;
  }
}
