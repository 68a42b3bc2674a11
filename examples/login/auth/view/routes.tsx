import { BlocProvider, useBloc, useBlocListener, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { LoginBloc } from '../../form/bloc/login-bloc';
import { LoginForm } from '../../form/view/login-form';
import { AuthBloc } from '../bloc/auth-bloc';
import { AuthRepository } from '../data/auth-repository';

/** The auth state picks the page, and the address follows it. */
export function Routes(): ReactNode {
  const auth = useBloc(AuthBloc);
  const state = useBlocState(AuthBloc);
  useBlocListener(AuthBloc, ({ status }) =>
    history.replaceState(null, '', status === 'loggedIn' ? '#/home' : '#/login'),
  );

  if (state.status === 'unknown') return <p role="status">Checking…</p>;
  if (state.status === 'loggedOut') {
    return (
      <BlocProvider of={LoginBloc} create={(read) => new LoginBloc(read(AuthRepository))}>
        <LoginForm />
      </BlocProvider>
    );
  }
  return (
    <section className="card stack">
      <h2>Welcome, {state.user.name}</h2>
      <button autoFocus onClick={() => auth.add({ type: 'logoutPressed' })}>
        Log out
      </button>
    </section>
  );
}
