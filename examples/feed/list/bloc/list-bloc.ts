import { Bloc, droppable, pending, restartable, type StateSource } from 'blocwork';
import { type FeedApi, reasonOf } from '../../api/feed-api';
import type { Post } from '../../api/post';

const POLL_MS = 3000;

export type ListEvent =
  | { type: 'started' }
  | { type: 'refreshed' }
  | { type: 'endReached' }
  | { type: 'visibilityChanged'; isVisible: boolean }
  | { type: 'polled' };

export interface ListState {
  readonly posts: readonly Post[];
  /** The newest id that polling has seen. */
  readonly newestId: number;
  readonly failure?: { readonly of: 'refreshed' | 'endReached'; readonly reason: string };
}

export const unseenCount = ({ posts: [first], newestId }: ListState): number =>
  first ? Math.max(0, newestId - first.id) : 0;

export class ListBloc extends Bloc<ListEvent, ListState> {
  constructor(api: Pick<FeedApi, 'page' | 'newestId'>, visibility: StateSource<boolean>) {
    super({ posts: [], newestId: 0 });

    this.on('started', (_, emit) => {
      const tell = (isVisible: boolean): void => this.add({ type: 'visibilityChanged', isVisible });
      this.add({ type: 'refreshed' });
      tell(visibility.state);
      return emit.onEach(visibility, tell);
    });

    this.on(
      'refreshed',
      async ({ type }, emit) => {
        emit({ ...this.state, failure: undefined });
        try {
          const posts = await api.page(undefined, emit.signal);
          emit({ ...this.state, posts });
        } catch (error) {
          emit({ ...this.state, failure: { of: type, reason: reasonOf(error) } });
        }
      },
      { transformer: restartable() },
    );

    this.on(
      'endReached',
      async ({ type }, emit) => {
        emit({ ...this.state, failure: undefined });
        try {
          const older = await api.page(this.state.posts.at(-1)?.id, emit.signal);
          emit({ ...this.state, posts: [...this.state.posts, ...older] });
        } catch (error) {
          emit({ ...this.state, failure: { of: type, reason: reasonOf(error) } });
        }
      },
      {
        transformer: droppable(),
        // A page belongs to the list that it was asked for, and a refresh replaces that list.
        cancelOn: 'refreshed',
        when: ({ posts }) => posts.length > 0 && pending(this, 'refreshed').state === 0,
      },
    );

    this.on(
      'visibilityChanged',
      async ({ isVisible }, emit) => {
        while (isVisible) {
          await emit.wait(this.process({ type: 'polled' }));
          await emit.delay(POLL_MS);
        }
      },
      { transformer: restartable() },
    );

    this.on(
      'polled',
      async (_, emit) => {
        // A poll that fails is no news, since the next will come.
        const newestId = await api.newestId(emit.signal).catch(() => this.state.newestId);
        emit({ ...this.state, newestId });
      },
      { transformer: droppable(), cancelOn: 'visibilityChanged' },
    );
  }
}
