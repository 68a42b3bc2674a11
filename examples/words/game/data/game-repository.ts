export interface WordList {
  /** Common words, one of which is the answer. */
  readonly answers: readonly string[];
  /** All words that may be guessed. */
  readonly guesses: readonly string[];
}

/** The words, and the news that a game has ended. The game and the statistics meet only here. */
export class GameRepository {
  readonly #load: () => Promise<WordList>;
  readonly #listeners = new Set<(won: boolean) => void>();

  constructor(load: () => Promise<WordList>) {
    this.#load = load;
  }

  async randomWord(): Promise<string> {
    const { answers } = await this.#load();
    return answers[Math.floor(Math.random() * answers.length)] as string;
  }

  async isWord(word: string): Promise<boolean> {
    return (await this.#load()).guesses.includes(word);
  }

  recordResult(won: boolean): void {
    for (const listener of this.#listeners) listener(won);
  }

  onResult(listener: (won: boolean) => void, signal: AbortSignal): void {
    this.#listeners.add(listener);
    signal.addEventListener('abort', () => this.#listeners.delete(listener));
  }
}
