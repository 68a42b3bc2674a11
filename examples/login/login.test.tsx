import { act, render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { BlocProvider } from 'blocwork/react';
import { blocTest, MockBloc } from 'blocwork/test';
import { AuthBloc } from './auth/bloc/auth-bloc';
import { AuthRepository } from './auth/data/auth-repository';
import { Routes } from './auth/view/routes';
import { LoginBloc } from './form/bloc/login-bloc';
import { emptyForm } from './form/bloc/login-state';
import { LoginForm } from './form/view/login-form';

const repository = new AuthRepository(1);
const filled = { ...emptyForm, name: 'tester', password: 'not the one' };
const wrong = { message: 'Wrong name or password.' };

blocTest('AuthBloc follows the repository', {
  build: () => new AuthBloc(repository),
  async act(bloc) {
    bloc.add({ type: 'started' });
    await repository.logIn('tester', 'open sesame');
    bloc.add({ type: 'logoutPressed' });
  },
  expect: [
    { status: 'loggedOut' },
    { status: 'loggedIn', user: { name: 'tester' } },
    { status: 'loggedOut' },
  ],
});

blocTest('an invalid form shows its problems and is not sent', {
  build: () => new LoginBloc(repository),
  act: (bloc) => bloc.add({ type: 'submitted' }),
  expect: [{ ...emptyForm, showsProblems: true }],
  effects: [],
});

blocTest('a double submit is sent once, and a later equal failure is a second toast', {
  build: () => new LoginBloc(repository),
  seed: filled,
  async act(bloc) {
    await Promise.all([bloc.process({ type: 'submitted' }), bloc.process({ type: 'submitted' })]);
    bloc.add({ type: 'submitted' });
  },
  effects: [wrong, wrong],
});

test('the form shows problems and toasts, and adds events', async () => {
  const bloc = new MockBloc(LoginBloc, { ...emptyForm, showsProblems: true });
  render(
    <BlocProvider of={LoginBloc} value={bloc}>
      <LoginForm />
    </BlocProvider>,
  );
  await userEvent.type(screen.getByLabelText('Name'), 'a{Enter}');
  act(() => bloc.emitEffect(wrong));
  expect(bloc.events).toEqual([{ type: 'nameChanged', name: 'a' }, { type: 'submitted' }]);
  expect(screen.getByText('Enter your name.')).toBeDefined();
  expect(screen.getByRole('alert').textContent).toBe(wrong.message);
});

test('the auth state picks the page and the address', () => {
  const auth = new MockBloc(AuthBloc, { status: 'unknown' });
  render(
    <BlocProvider of={AuthBloc} value={auth}>
      <Routes />
    </BlocProvider>,
  );
  act(() => auth.emitState({ status: 'loggedIn', user: { name: 'tester' } }));
  expect([screen.getByRole('heading').textContent, location.hash]).toEqual([
    'Welcome, tester',
    '#/home',
  ]);
});
