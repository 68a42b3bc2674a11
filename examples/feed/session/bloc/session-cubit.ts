import { type BlocStorage, clearAll, HydratedCubit } from 'blocwork/hydrated';

/** The user's name, or null. Blocs that finish on close follow it, to stop at a logout. */
export class SessionCubit extends HydratedCubit<string | null> {
  readonly #storage: BlocStorage;

  constructor(storage: BlocStorage) {
    super(null, { key: 'feed.user', storage });
    this.#storage = storage;
  }

  logIn(name: string): void {
    if (name.trim()) this.emit(name.trim());
  }

  logOut(): void {
    this.emit(null);
    clearAll(this.#storage).catch((error: unknown) => this.addError(error));
  }
}
