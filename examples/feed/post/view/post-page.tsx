import { useBlocState, useFamily } from 'blocwork/react';
import { type ReactNode, useEffect } from 'react';
import { Posts } from '../bloc/post-cubit';
import { PostCard } from './post-card';

export function PostPage({ id }: { id: number }): ReactNode {
  const bloc = useFamily(Posts, id);
  const { post, failure } = useBlocState(bloc);
  useEffect(() => void bloc.load(), [bloc]);
  return (
    <>
      {post && <PostCard bloc={bloc} first={post} />}
      {!post && !failure && <p role="status">Loading…</p>}
      {failure && (
        <div className="card row" role="alert">
          <span className="error grow">{failure}</span>
          <button onClick={() => void bloc.load()}>Try again</button>
        </div>
      )}
    </>
  );
}
