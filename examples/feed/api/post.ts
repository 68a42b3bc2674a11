export interface Post {
  /** Posts are numbered without gaps, from the oldest. */
  readonly id: number;
  readonly author: string;
  readonly text: string;
  readonly files: readonly string[];
  readonly likes: number;
  readonly isLiked: boolean;
  /** Grows with each change, which tells a late answer from news. */
  readonly version: number;
}
