import type { FeedApi } from '../../api/feed-api';
import type { Post } from '../../api/post';

type Api = Pick<FeedApi, 'draft' | 'saveDraft' | 'publish'>;

/**
 * Sends the draft's requests one after another. A transformer orders the work of one bloc, but the
 * bloc of a page that was left may still be saving when the next one opens. This outlives both.
 */
export class DraftRepository {
  readonly #api: Api;
  #last: Promise<unknown> = Promise.resolve();

  constructor(api: Api) {
    this.#api = api;
  }

  load(signal: AbortSignal): Promise<string> {
    return this.#inTurn(() => this.#api.draft(signal));
  }

  save(text: string, signal: AbortSignal): Promise<string> {
    return this.#inTurn(() => this.#api.saveDraft(text, signal));
  }

  publish(text: string, files: readonly string[], signal: AbortSignal): Promise<Post> {
    return this.#inTurn(() => this.#api.publish(text, files, signal));
  }

  #inTurn<Answer>(request: () => Promise<Answer>): Promise<Answer> {
    return (this.#last = this.#last.then(request, request));
  }
}
