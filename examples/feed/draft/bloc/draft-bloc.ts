import { debounce, droppable, type Emitter, pending, type StateSource } from 'blocwork';
import { type BlocStorage, HydratedBloc } from 'blocwork/hydrated';
import { reasonOf } from '../../api/feed-api';
import type { DraftRepository } from '../data/draft-repository';

const QUIET_MS = 800;

export type DraftEvent =
  | { type: 'started' }
  | { type: 'typed'; text: string }
  | { type: 'changed' }
  | { type: 'loadRequested' }
  | { type: 'saveRequested' }
  | { type: 'published'; files: readonly string[] }
  | { type: 'loggedOut' };

export interface DraftState {
  /** Null until the user has typed or the service has answered. */
  readonly text: string | null;
  /** What the service is known to have. */
  readonly saved: string | null;
}

export type DraftEffect = { readonly message: string; readonly isPublished?: true };

export interface DraftSources {
  readonly drafts: Pick<DraftRepository, 'load' | 'save' | 'publish'>;
  readonly session: StateSource<string | null>;
  readonly visibility: StateSource<boolean>;
  readonly storage: BlocStorage;
}

const EMPTY: DraftState = { text: null, saved: null };

export class DraftBloc extends HydratedBloc<DraftEvent, DraftState, DraftEffect> {
  constructor({ drafts, session, visibility, storage }: DraftSources) {
    const user = session.state;
    // The tab keeps the text too, so a save that fails loses nothing.
    super(EMPTY, {
      key: 'feed.draft',
      storage,
      pick: ['text'],
      shouldStore: () => session.state === user,
    });

    // A request that is aborted may still arrive, after the next has begun. So these get the bloc's
    // signal and not the handler's: they are given up only when the bloc has closed.
    const save = async (_: unknown, emit: Emitter<DraftState, DraftEffect>): Promise<void> => {
      try {
        const saved = await drafts.save(this.state.text ?? '', this.signal);
        emit({ ...this.state, saved });
      } catch (error) {
        emit({ ...this.state, saved: null });
        emit.effect({ message: `The draft was not saved. ${reasonOf(error)}` });
      }
    };
    const isNotPublishing = (): boolean => pending(this, 'published').state === 0;

    this.on('started', async (_, emit) => {
      this.add({ type: this.state.text === null ? 'loadRequested' : 'saveRequested' });
      await Promise.all([
        emit.onEach(session, () => this.add({ type: 'loggedOut' })),
        // A hidden page may be a closing one, which would never see the end of the debounce.
        emit.onEach(visibility, (isVisible) => {
          if (!isVisible && pending(this, 'changed').state > 0) this.add({ type: 'saveRequested' });
        }),
      ]);
    });

    this.on(
      'loadRequested',
      async (_, emit) => {
        try {
          const saved = await drafts.load(emit.signal);
          emit({ text: saved, saved });
        } catch (error) {
          emit.effect({ message: `The draft was not loaded. ${reasonOf(error)}` });
        }
      },
      { transformer: droppable(), cancelOn: ['typed', 'loggedOut'] },
    );

    this.on(
      'typed',
      ({ text }, emit) => {
        emit({ ...this.state, text });
        this.add({ type: 'changed' });
      },
      { when: isNotPublishing },
    );

    this.on('changed', save, {
      transformer: debounce(QUIET_MS),
      cancelOn: ['saveRequested', 'published', 'loggedOut'],
      finishOnClose: true,
    });

    this.on('saveRequested', save, {
      when: isNotPublishing,
      cancelOn: ['published', 'loggedOut'],
      finishOnClose: true,
    });

    this.on(
      'published',
      async ({ files }, emit) => {
        try {
          await drafts.publish(this.state.text ?? '', files, this.signal);
          emit({ text: '', saved: '' });
          emit.effect({ message: 'Published.', isPublished: true });
        } catch (error) {
          emit({ ...this.state, saved: null });
          emit.effect({ message: `That was not published. ${reasonOf(error)}` });
        }
      },
      { transformer: droppable(), cancelOn: 'loggedOut', finishOnClose: true },
    );

    this.on('loggedOut', (_, emit) => emit(EMPTY));
  }
}
