import { pending } from 'blocwork';
import { useBloc, useBlocState } from 'blocwork/react';
import { type ReactNode, useEffect, useRef } from 'react';
import { PostRow } from '../../post/view/post-row';
import { ListBloc, type ListState, unseenCount } from '../bloc/list-bloc';

export function ListPage(): ReactNode {
  const list = useBloc(ListBloc);
  const { posts, failure } = useBlocState(ListBloc, ({ posts, failure }) => ({ posts, failure }));
  const unseen = useBlocState(ListBloc, unseenCount);
  const isRefreshing = useBlocState(pending(list, 'refreshed')) > 0;
  const hasOlder = (posts.at(-1)?.id ?? 0) > 1;
  return (
    <>
      <div className="row">
        <button
          className={unseen > 0 ? 'primary' : undefined}
          onClick={() => list.add({ type: 'refreshed' })}
        >
          {unseen > 0 ? `Show ${unseen} new` : 'Refresh'}
        </button>
        <span className="soft" role="status">
          {isRefreshing && 'Refreshing…'}
        </span>
      </div>
      {failure?.of === 'refreshed' && <Failure {...failure} />}
      <ol className="plain stack" aria-label="Posts">
        {posts.map((post) => (
          <PostRow key={post.id} post={post} />
        ))}
      </ol>
      {failure?.of === 'endReached' ? (
        <Failure {...failure} />
      ) : (
        hasOlder && !isRefreshing && <End key={posts.length} />
      )}
    </>
  );
}

function Failure({ of, reason }: NonNullable<ListState['failure']>): ReactNode {
  const list = useBloc(ListBloc);
  return (
    <div className="card row" role="alert">
      <span className="error grow">{reason}</span>
      <button onClick={() => list.add({ type: of })}>Try again</button>
    </div>
  );
}

/** Asks for more when it comes near the screen. Each page gets a new one, which may be near at once. */
function End(): ReactNode {
  const list = useBloc(ListBloc);
  const end = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.at(-1)?.isIntersecting && list.add({ type: 'endReached' }),
      { rootMargin: '200px' },
    );
    if (end.current) observer.observe(end.current);
    return () => observer.disconnect();
  }, [list]);
  return (
    <p ref={end} className="soft center">
      Loading more…
    </p>
  );
}
