export type Mark = 'right' | 'misplaced' | 'absent';

/** Each letter of the answer is used once: first by a right letter, then from left to right. */
export function score(guess: string, answer: string): Mark[] {
  const unused = [...answer].filter((letter, at) => letter !== guess[at]);
  return [...guess].map((letter, at) => {
    if (letter === answer[at]) return 'right';
    if (!unused.includes(letter)) return 'absent';
    unused.splice(unused.indexOf(letter), 1);
    return 'misplaced';
  });
}

/** The best that is known of each guessed letter. */
export function letterMarks(guesses: readonly string[], answer: string): Record<string, Mark> {
  const scored = guesses.flatMap((guess) =>
    score(guess, answer).map((mark, at) => [guess[at], mark] as const),
  );
  const worstFirst = (['absent', 'misplaced', 'right'] as const).flatMap((wanted) =>
    scored.filter(([, mark]) => mark === wanted),
  );
  return Object.fromEntries(worstFirst) as Record<string, Mark>;
}
