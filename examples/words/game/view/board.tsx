import { useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { GameBloc } from '../bloc/game-bloc';
import { LENGTH, TRIES } from '../bloc/game-state';
import { score } from '../bloc/score';

export function Board(): ReactNode {
  const game = useBloc(GameBloc);
  const { status, answer, guesses, typed } = useBlocState(GameBloc);
  const last = guesses.at(-1);
  return (
    <>
      <div className="board" role="group" aria-label="Guesses">
        {Array.from({ length: TRIES }, (_, row) => {
          const guess = guesses[row];
          const word = guess ?? (row === guesses.length ? typed : '');
          const marks = guess ? score(guess, answer) : [];
          return Array.from({ length: LENGTH }, (_, at) => (
            <span
              key={`${row}.${at}`}
              className="tile"
              data-mark={marks[at]}
              role="img"
              aria-label={`${word[at] ?? 'empty'} ${marks[at] ?? ''}`.trim()}
            >
              {word[at]}
            </span>
          ));
        })}
      </div>
      <p role="status" className="center">
        {status === 'won' && `You won in ${guesses.length}.`}
        {status === 'lost' && `The word was ${answer.toUpperCase()}.`}
        {status === 'playing' && last && (
          <span className="unseen">
            {last}: {score(last, answer).join(', ')}
          </span>
        )}
      </p>
      {(status === 'won' || status === 'lost') && (
        <button autoFocus className="primary" onClick={() => game.add({ type: 'started' })}>
          Play again
        </button>
      )}
    </>
  );
}
