import { useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { Toasts } from '../../../shell/toasts';
import type { Post } from '../../api/post';
import { type PostCubit, withWish } from '../bloc/post-cubit';

/** Shows `first` until the bloc has a post. */
export function PostCard(props: { bloc: PostCubit; first: Post; children?: ReactNode }): ReactNode {
  const { bloc, first, children } = props;
  const post = useBlocState(bloc, (state) => withWish(state.post ?? first, state.wish));
  return (
    <article className="card stack post">
      <h2>{post.author}</h2>
      <p>{post.text}</p>
      {post.files.length > 0 && <p className="soft">Attached: {post.files.join(', ')}</p>}
      <div className="row">
        <button
          className="like"
          aria-pressed={post.isLiked}
          onClick={() => bloc.like(!post.isLiked)}
        >
          <span aria-hidden>♥</span> <span className="unseen">Like</span> {post.likes}
        </button>
        {children}
      </div>
      <Toasts bloc={bloc} />
    </article>
  );
}
