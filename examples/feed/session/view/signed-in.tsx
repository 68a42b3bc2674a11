import { family } from 'blocwork';
import { BlocProvider, RepositoryProvider, useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { FeedApi } from '../../api/feed-api';
import { DraftRepository } from '../../draft/data/draft-repository';
import { WritePage } from '../../draft/view/write-page';
import { ListBloc } from '../../list/bloc/list-bloc';
import { ListPage } from '../../list/view/list-page';
import { NetworkCubit } from '../../network/bloc/network-cubit';
import { RouteCubit } from '../../page/route-cubit';
import { VisibilityCubit } from '../../page/visibility-cubit';
import { PostCubit, Posts } from '../../post/bloc/post-cubit';
import { PostPage } from '../../post/view/post-page';
import { UploadsCubit } from '../../uploads/bloc/uploads-cubit';
import { SessionCubit } from '../bloc/session-cubit';

/** All that belongs to a user is provided here, so a logout ends it by unmounting this. */
export function SignedIn({ user }: { user: string }): ReactNode {
  const network = useBloc(NetworkCubit);
  return (
    <RepositoryProvider of={FeedApi} create={() => new FeedApi(user, () => network.state)}>
      <RepositoryProvider
        of={DraftRepository}
        create={(read) => new DraftRepository(read(FeedApi))}
      >
        <RepositoryProvider
          of={Posts}
          create={(read) => {
            const api = read(FeedApi);
            // Long enough for a like to arrive after its post has left the screen.
            return family((id: number) => new PostCubit(api, id), { keepAlive: 30_000 });
          }}
        >
          <BlocProvider
            of={ListBloc}
            create={(read) => new ListBloc(read(FeedApi), read(VisibilityCubit))}
            onMount={(list) => list.add({ type: 'started' })}
          >
            <BlocProvider of={UploadsCubit} create={(read) => new UploadsCubit(read(FeedApi))}>
              <Pages user={user} />
            </BlocProvider>
          </BlocProvider>
        </RepositoryProvider>
      </RepositoryProvider>
    </RepositoryProvider>
  );
}

function Pages({ user }: { user: string }): ReactNode {
  const session = useBloc(SessionCubit);
  const route = useBlocState(RouteCubit);
  const current = (page: string) => (route.page === page ? 'page' : undefined);
  return (
    <>
      <nav className="tabs row" aria-label="Feed">
        <a href="#/" aria-current={current('list')}>
          Posts
        </a>
        <a href="#/write" aria-current={current('write')}>
          Write
        </a>
        <span className="soft grow user">{user}</span>
        <button onClick={() => session.logOut()}>Log out</button>
      </nav>
      {route.page === 'list' && <ListPage />}
      {route.page === 'write' && <WritePage />}
      {route.page === 'post' && <PostPage key={route.id} id={route.id} />}
    </>
  );
}
