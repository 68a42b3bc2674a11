import { useBloc, useBlocState } from 'blocwork/react';
import { type ReactNode, useEffect } from 'react';
import { GameBloc } from '../bloc/game-bloc';
import { letterMarks } from '../bloc/score';

const ROWS = [[...'qwertyuiop'], [...'asdfghjkl'], ['Enter', ...'zxcvbnm', 'Backspace']];

export function Keyboard(): ReactNode {
  const game = useBloc(GameBloc);
  const marks = useBlocState(GameBloc, ({ guesses, answer }) => letterMarks(guesses, answer));

  useEffect(() => {
    const press = ({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
      // Enter on a focused control belongs to that control.
      const isTaken =
        key === 'Enter' && target instanceof Element && target.closest('a, button, summary');
      if (!isTaken && !ctrlKey && !metaKey && !altKey) game.add({ type: 'keyPressed', key });
    };
    window.addEventListener('keydown', press);
    return () => window.removeEventListener('keydown', press);
  }, [game]);

  return (
    // A click takes no focus, so a physical Enter afterwards still submits the guess.
    <div
      className="keyboard"
      role="group"
      aria-label="Keyboard"
      onMouseDown={(event) => event.preventDefault()}
    >
      {ROWS.map((keys) => (
        <div key={keys[0]}>
          {keys.map((key) => (
            <button
              key={key}
              className={key.length > 1 ? 'long' : undefined}
              data-mark={marks[key]}
              aria-label={marks[key] && `${key} ${marks[key]}`}
              onClick={() => game.add({ type: 'keyPressed', key })}
            >
              {key === 'Backspace' ? 'Del' : key}
            </button>
          ))}
        </div>
      ))}
    </div>
  );
}
