import { type Emitter, sequential } from 'blocwork';
import { HydratedBloc } from 'blocwork/hydrated';
import type { GameRepository } from '../data/game-repository';
import { gameSchema, type GameState, LENGTH, noGame, TRIES } from './game-state';

export type GameEvent =
  { type: 'started' } | { type: 'keyPressed'; key: string } | { type: 'finished'; won: boolean };

export class GameBloc extends HydratedBloc<GameEvent, GameState, { message: string }> {
  readonly #repository: GameRepository;

  constructor(repository: GameRepository) {
    super(noGame, { key: 'words.game', schema: gameSchema });
    this.#repository = repository;
    // Picking a word and checking one are async, so what comes meanwhile must wait its turn.
    this.on(
      ['started', 'keyPressed'],
      (event, emit) =>
        event.type === 'started' ? this.#start(emit) : this.#press(event.key, emit),
      { transformer: sequential(), finishOnClose: false },
    );
    this.on('finished', ({ won }, emit) => {
      if (this.state.status !== 'playing') return;
      emit({ ...this.state, status: won ? 'won' : 'lost' });
      repository.recordResult(won);
    });
  }

  async #start(emit: Emitter<GameState>): Promise<void> {
    if (this.state.status === 'playing') return;
    emit({ ...noGame, status: 'playing', answer: await this.#repository.randomWord() });
  }

  async #press(key: string, emit: Emitter<GameState>): Promise<void> {
    const { status, typed, answer } = this.state;
    if (status !== 'playing') return;
    if (key === 'Backspace') return emit({ ...this.state, typed: typed.slice(0, -1) });
    if (/^[a-z]$/i.test(key))
      return emit({ ...this.state, typed: (typed + key.toLowerCase()).slice(0, LENGTH) });
    if (key !== 'Enter') return;
    if (typed.length < LENGTH) return this.effect({ message: 'Not enough letters.' });
    if (!(await this.#repository.isWord(typed)))
      return this.effect({ message: 'Not in the word list.' });
    const guesses = [...this.state.guesses, typed];
    emit({ ...this.state, guesses, typed: '' });
    if (typed === answer || guesses.length === TRIES)
      this.add({ type: 'finished', won: typed === answer });
  }
}
