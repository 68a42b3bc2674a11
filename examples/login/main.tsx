import { BlocProvider, RepositoryProvider } from 'blocwork/react';
import { mount } from '../shell/mount';
import { Page } from '../shell/page';
import { AuthBloc } from './auth/bloc/auth-bloc';
import { AuthRepository } from './auth/data/auth-repository';
import { Routes } from './auth/view/routes';

mount(
  <RepositoryProvider of={AuthRepository} create={() => new AuthRepository()}>
    <BlocProvider
      of={AuthBloc}
      create={(read) => new AuthBloc(read(AuthRepository))}
      onMount={(auth) => auth.add({ type: 'started' })}
    >
      <Page title="Login">
        <Routes />
      </Page>
    </BlocProvider>
  </RepositoryProvider>,
);
