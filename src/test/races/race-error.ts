/** What `findRaces` rejects with: the shortest order it found that breaks the rule. */
export class RaceError extends Error {
  override readonly name: string = 'RaceError';
  /** The events of that order. */
  readonly events: readonly unknown[];
  /** What happened, one line for each step. */
  readonly story: readonly string[];
  /** Pass it to `findRaces` to get the same report. */
  readonly seed: number;
  /** The story as the text of a Mermaid sequence diagram. */
  readonly mermaid: string;

  constructor(
    events: readonly unknown[],
    story: readonly string[],
    seed: number,
    cause?: unknown,
    mermaid = '',
  ) {
    const steps = story.map((line, index) => `${String(index + 1).padStart(3)}. ${line}`);
    const count = `${events.length} event${events.length === 1 ? '' : 's'}`;
    super(
      `Found a race with ${count}:\n\n${steps.join('\n')}\n\n` +
        (mermaid && "This error's mermaid field has it as a diagram. ") +
        `Replay it with { seed: ${seed} }.`,
      { cause },
    );
    this.events = events;
    this.story = story;
    this.seed = seed;
    this.mermaid = mermaid;
  }
}
