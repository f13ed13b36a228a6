export interface HistoryEntry {
  at: string;
  summary: string;
  /** A user's own words, kept apart so that they cannot pass for ours. */
  quote?: string;
  transactionHash: string;
}
