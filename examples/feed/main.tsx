import { BlocProvider, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { mount } from '../shell/mount';
import { Page } from '../shell/page';
import { NetworkCubit } from './network/bloc/network-cubit';
import { Switches } from './network/view/switches';
import { RouteCubit } from './page/route-cubit';
import { VisibilityCubit } from './page/visibility-cubit';
import { SessionCubit } from './session/bloc/session-cubit';
import { storage } from './session/storage';
import { LoginForm } from './session/view/login-form';
import { SignedIn } from './session/view/signed-in';
import './feed.css';

function Feed(): ReactNode {
  const user = useBlocState(SessionCubit);
  return (
    <Page title="Feed">
      <Switches />
      {user === null ? <LoginForm /> : <SignedIn key={user} user={user} />}
    </Page>
  );
}

mount(
  <BlocProvider of={NetworkCubit} create={() => new NetworkCubit()}>
    <BlocProvider of={RouteCubit} create={() => new RouteCubit()}>
      <BlocProvider of={VisibilityCubit} create={() => new VisibilityCubit()}>
        <BlocProvider of={SessionCubit} create={() => new SessionCubit(storage)}>
          <Feed />
        </BlocProvider>
      </BlocProvider>
    </BlocProvider>
  </BlocProvider>,
);
