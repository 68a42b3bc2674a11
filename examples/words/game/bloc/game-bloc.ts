import { droppable, type Emitter, sequential } from 'blocwork';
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
    this.on(
      'started',
      async (_, emit) => {
        if (this.state.status === 'playing') return;
        emit({ ...noGame, status: 'playing', answer: await repository.randomWord() });
      },
      { transformer: droppable() },
    );
    // Checking a word is async, so keys typed meanwhile must wait their turn.
    this.on('keyPressed', ({ key }, emit) => this.#press(key, emit), {
      transformer: sequential(),
      finishOnClose: false,
    });
    this.on('finished', ({ won }, emit) => {
      if (this.state.status !== 'playing') return;
      emit({ ...this.state, status: won ? 'won' : 'lost' });
      repository.recordResult(won);
    });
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
