import { Bloc, restartable } from 'blocwork';
import type { AuthRepository, User } from '../data/auth-repository';

export type AuthEvent = { type: 'started' } | { type: 'logoutPressed' };

export type AuthState =
  { status: 'unknown' } | { status: 'loggedOut' } | { status: 'loggedIn'; user: User };

export class AuthBloc extends Bloc<AuthEvent, AuthState> {
  constructor(repository: AuthRepository) {
    super({ status: 'unknown' });
    this.on(
      'started',
      (_, emit) =>
        emit.forEach(repository.users, (user) =>
          user ? { status: 'loggedIn', user } : { status: 'loggedOut' },
        ),
      { transformer: restartable() },
    );
    this.on('logoutPressed', () => repository.logOut());
  }
}
