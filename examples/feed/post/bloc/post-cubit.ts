import {
  createToken,
  Cubit,
  type Family,
  keepLatest,
  pending,
  restartable,
  type Task,
  task,
} from 'blocwork';
import { type FeedApi, reasonOf } from '../../api/feed-api';
import type { Post } from '../../api/post';

export interface PostState {
  /** As the service last gave it. */
  readonly post?: Post;
  /** The user's choice, until the service has answered. Rolling back is forgetting it. */
  readonly wish?: boolean;
  readonly failure?: string;
}

type Api = Pick<FeedApi, 'post' | 'like'>;

/** One bloc for each post, which its row and its page share. */
export const Posts = createToken<Family<number, PostCubit>>('Posts');

export function withWish(post: Post, wish = post.isLiked): Post {
  if (wish === post.isLiked) return post;
  return { ...post, isLiked: wish, likes: post.likes + (wish ? 1 : -1) };
}

const newer = (known: Post | undefined, post: Post): Post =>
  known && known.version >= post.version ? known : post;

export class PostCubit extends Cubit<PostState, { message: string }> {
  readonly #api: Api;
  readonly #id: number;

  constructor(api: Api, id: number) {
    super({});
    this.#api = api;
    this.#id = id;
  }

  /** Takes the post from a page of the list, unless that was fetched before the last change. */
  offer(post: Post): void {
    this.emit({ ...this.state, post: newer(this.state.post, post) });
  }

  like(wish: boolean): void {
    this.emit({ ...this.state, wish });
    void this.#send(wish);
  }

  readonly load = task(
    this,
    async (emit) => {
      emit({ ...this.state, failure: undefined });
      try {
        const post = await this.#api.post(this.#id, emit.signal);
        emit({ ...this.state, post: newer(this.state.post, post) });
      } catch (error) {
        emit({ ...this.state, failure: reasonOf(error) });
      }
    },
    { name: 'load', transformer: restartable() },
  );

  readonly #send: Task<[boolean]> = task(
    this,
    async (emit, sent: boolean) => {
      // If the user has changed their mind meanwhile, that call is next, and its wish stays.
      const isLast = (): boolean => pending(this, this.#send).state === 1;
      try {
        const post = await this.#api.like(this.#id, sent, emit.signal);
        const wish = isLast() ? undefined : this.state.wish;
        emit({ ...this.state, post: newer(this.state.post, post), wish });
      } catch (error) {
        if (!isLast()) return;
        emit({ ...this.state, wish: undefined });
        emit.effect({ message: `That was not saved. ${reasonOf(error)}` });
      }
    },
    // One at a time, since two requests can reach the service in either order.
    { name: 'like', transformer: keepLatest(), finishOnClose: false },
  );
}
