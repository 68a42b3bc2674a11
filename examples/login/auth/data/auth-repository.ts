import type { Subscribable } from 'blocwork';
import { pause } from '../../../shell/pause';

export interface User {
  readonly name: string;
}

export class WrongCredentials extends Error {}

/** Stands in for an account service: any name is accepted with the sample password. */
export class AuthRepository {
  readonly #listeners = new Set<(user: User | null) => void>();
  readonly #delay: number;
  #user: User | null = null;
  #logouts = 0;

  constructor(delay = 500) {
    this.#delay = delay;
  }

  /** Who is logged in: now, and after each change. */
  readonly users: Subscribable<User | null> = {
    subscribe: (observer) => {
      const listener = (user: User | null): void => observer.next?.(user);
      this.#listeners.add(listener);
      listener(this.#user);
      return { unsubscribe: () => this.#listeners.delete(listener) };
    },
  };

  async logIn(name: string, password: string, signal?: AbortSignal): Promise<void> {
    const logouts = this.#logouts;
    await pause(this.#delay, signal);
    if (password !== 'open sesame') throw new WrongCredentials();
    // A logout that came meanwhile is the later wish.
    if (logouts === this.#logouts) this.#set({ name });
  }

  logOut(): void {
    this.#logouts++;
    this.#set(null);
  }

  #set(user: User | null): void {
    this.#user = user;
    for (const listener of this.#listeners) listener(user);
  }
}
