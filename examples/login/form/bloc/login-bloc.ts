import { Bloc, droppable } from 'blocwork';
import { type AuthRepository, WrongCredentials } from '../../auth/data/auth-repository';
import { emptyForm, type LoginState, problemsOf } from './login-state';

export type LoginEvent =
  | { type: 'nameChanged'; name: string }
  | { type: 'passwordChanged'; password: string }
  | { type: 'submitted' };

export class LoginBloc extends Bloc<LoginEvent, LoginState, { message: string }> {
  constructor(repository: AuthRepository) {
    super(emptyForm);
    this.on('nameChanged', ({ name }, emit) => emit({ ...this.state, name }));
    this.on('passwordChanged', ({ password }, emit) => emit({ ...this.state, password }));
    this.on(
      'submitted',
      async (_, emit) => {
        const isValid = Object.keys(problemsOf(this.state)).length === 0;
        emit({ ...this.state, showsProblems: true, isSubmitting: isValid });
        if (!isValid) return;
        try {
          await repository.logIn(this.state.name.trim(), this.state.password, emit.signal);
        } catch (error) {
          if (emit.isDone) return;
          const isWrong = error instanceof WrongCredentials;
          this.effect({
            message: isWrong ? 'Wrong name or password.' : 'Logging in failed. Try again.',
          });
          if (!isWrong) throw error;
        } finally {
          emit({ ...this.state, isSubmitting: false });
        }
      },
      { transformer: droppable() },
    );
  }
}
