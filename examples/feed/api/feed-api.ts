import type { Post } from './post';

/** A closing bloc waits for its saves, so every request must end. */
const TIMEOUT_MS = 60_000;

/** How slow and how unreliable the bundled service is asked to be. */
export interface Conditions {
  readonly delay: number;
  readonly failures: 'none' | 'some' | 'all';
}

export class ServiceError extends Error {
  override readonly name = 'ServiceError';
}

/** Speaks the service's protocol for one user, and knows nothing of the app. */
export class FeedApi {
  readonly #user: string;
  readonly #conditions: () => Conditions;

  constructor(user: string, conditions: () => Conditions) {
    this.#user = user;
    this.#conditions = conditions;
  }

  /** The newest posts, or those that come after the one with the id `before`. */
  page(before: number | undefined, signal: AbortSignal): Promise<Post[]> {
    return this.#call('GET', before ? `posts?before=${before}` : 'posts', { signal });
  }

  newestId(signal: AbortSignal): Promise<number> {
    return this.#call('GET', 'newest', { signal });
  }

  post(id: number, signal: AbortSignal): Promise<Post> {
    return this.#call('GET', `posts/${id}`, { signal });
  }

  like(id: number, isLiked: boolean, signal: AbortSignal): Promise<Post> {
    return this.#call('PUT', `posts/${id}/like`, { body: JSON.stringify({ isLiked }), signal });
  }

  draft(signal: AbortSignal): Promise<string> {
    return this.#call('GET', 'draft', { signal });
  }

  saveDraft(text: string, signal: AbortSignal): Promise<string> {
    // `keepalive` lets the request outlive the page.
    return this.#call('PUT', 'draft', { body: JSON.stringify({ text }), signal, keepalive: true });
  }

  /** Also deletes the draft. */
  publish(text: string, files: readonly string[], signal: AbortSignal): Promise<Post> {
    return this.#call('POST', 'posts', { body: JSON.stringify({ text, files }), signal });
  }

  publishMadeUp(): Promise<Post> {
    return this.#call('POST', 'posts/made-up', {});
  }

  /** Resolves with the number of bytes that arrived. */
  upload(file: File, signal: AbortSignal): Promise<number> {
    return this.#call('POST', 'uploads', { body: file, signal });
  }

  async #call<Answer>(method: string, path: string, init: RequestInit): Promise<Answer> {
    const { delay, failures } = this.#conditions();
    const headers = {
      'x-user': encodeURIComponent(this.#user),
      'x-delay': `${delay}`,
      'x-failures': failures,
    };
    const signal = AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), init.signal ?? []].flat());
    try {
      const response = await fetch(`/v1/feed/${path}`, { ...init, method, headers, signal });
      const answer: unknown = await response.json();
      if (response.ok) return answer as Answer;
      const { reason } = answer as { reason?: string };
      throw reason ? new ServiceError(reason) : new Error(response.statusText);
    } catch (cause) {
      init.signal?.throwIfAborted();
      if (cause instanceof ServiceError) throw cause;
      throw new ServiceError('The service cannot be reached. It runs with npm start.', { cause });
    }
  }
}

/** The text to show for a failed request. Any other error is a bug, and is thrown on. */
export function reasonOf(error: unknown): string {
  if (error instanceof ServiceError) return error.message;
  throw error;
}
