import { findRaces, type RaceEvent } from 'blocwork/test';
import { AuthBloc } from './auth/bloc/auth-bloc';
import { AuthRepository } from './auth/data/auth-repository';
import { LoginBloc } from './form/bloc/login-bloc';

// The repository waits on a plain timer, which findRaces controls, so it needs no fake.
function build() {
  const repository = new AuthRepository();
  const [auth, form] = [new AuthBloc(repository), new LoginBloc(repository)];
  auth.add({ type: 'started' });
  form.add({ type: 'nameChanged', name: 'user-1' });
  form.add({ type: 'passwordChanged', password: 'open sesame' });
  return { auth, form };
}

type Step = RaceEvent<ReturnType<typeof build>>;
const submit: Step = ({ form }) => form.add({ type: 'submitted' });
const mistype: Step = ({ form }) => form.add({ type: 'passwordChanged', password: 'open barley' });
const logOut: Step = ({ auth }) => auth.add({ type: 'logoutPressed' });

test('a logout is not undone by a login that was under way', async () => {
  await findRaces({ build, events: [submit, submit, logOut], exhaustive: true });
});

test('typing during a login loses nothing', async () => {
  await findRaces({ build, events: [submit, mistype, submit], exhaustive: true });
});
