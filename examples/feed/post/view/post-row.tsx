import { useFamily } from 'blocwork/react';
import { memo, type ReactNode, useEffect } from 'react';
import type { Post } from '../../api/post';
import { Posts } from '../bloc/post-cubit';
import { PostCard } from './post-card';

export const PostRow = memo(function PostRow({ post }: { post: Post }): ReactNode {
  const bloc = useFamily(Posts, post.id);
  useEffect(() => bloc.offer(post), [bloc, post]);
  return (
    <li>
      <PostCard bloc={bloc} first={post}>
        <a href={`#/posts/${post.id}`}>Open post {post.id}</a>
      </PostCard>
    </li>
  );
});
