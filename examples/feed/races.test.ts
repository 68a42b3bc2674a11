// @vitest-environment node
import { Cubit } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { findRaces, type RaceDefer } from 'blocwork/test';
import { ServiceError } from './api/feed-api';
import type { Post } from './api/post';
import { DraftBloc } from './draft/bloc/draft-bloc';
import { DraftRepository } from './draft/data/draft-repository';
import { ListBloc, unseenCount } from './list/bloc/list-bloc';
import { PostCubit } from './post/bloc/post-cubit';
import { SessionCubit } from './session/bloc/session-cubit';
import { UploadsCubit } from './uploads/bloc/uploads-cubit';

class Visible extends Cubit<boolean> {
  hide(): void {
    this.emit(false);
  }
}

vi.setConfig({ testTimeout: 180_000 });

const proof = { exhaustive: true, failures: () => new ServiceError('down') };
const postWith = (id: number): Post => ({
  id,
  author: '',
  text: '',
  files: [],
  likes: 0,
  isLiked: false,
  version: 0,
});

test('the list never has a gap or a post twice, while new posts arrive', () =>
  findRaces({
    ...proof,
    build(defer) {
      let newest = 100;
      const page = (before?: number) => {
        const first = before ? before - 1 : ++newest;
        return [postWith(first), postWith(first - 1)];
      };
      const api = { page: defer('page', page), newestId: defer('newest', () => newest) };
      return new ListBloc(api, new Visible(true));
    },
    events: [
      { type: 'refreshed' },
      { type: 'endReached' },
      { type: 'refreshed' },
      { type: 'endReached' },
    ],
    invariant: ({ posts }) => posts.every(({ id }, n) => id === (posts[0]?.id ?? 0) - n),
  }));

test('a poll and a refresh keep what the other brought', () =>
  findRaces({
    exhaustive: true,
    build: (defer) =>
      new ListBloc(
        { page: defer('page', () => [postWith(7)]), newestId: defer('newest', () => 9) },
        new Visible(true),
      ),
    events: [{ type: 'polled' }, { type: 'refreshed' }, { type: 'polled' }],
    invariant: (state, { settled }) => !settled || unseenCount(state) === 2,
  }));

test('a like ends as the service has it, whatever a load or a page of the list brings', () => {
  let onServer: Post;
  return findRaces({
    ...proof,
    build(defer) {
      onServer = postWith(1);
      const like = (_id: number, isLiked: boolean) =>
        (onServer = { ...onServer, isLiked, version: onServer.version + 1 });
      const cubit = new PostCubit(
        { like: defer('like', like), post: defer('post', () => onServer) },
        1,
      );
      cubit.offer(onServer);
      return cubit;
    },
    events: [
      (post) => post.load(),
      (post) => post.like(true),
      (post) => post.like(false),
      (post) => post.offer(postWith(1)),
    ],
    invariant: ({ post, wish }, { settled }) =>
      !settled || (post === onServer && wish === undefined),
  });
});

const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => new File([], name, { lastModified: 0 }));
const attach =
  (...files: (File | undefined)[]) =>
  (uploads: UploadsCubit) =>
    files.forEach((file) => uploads.attach(file as File));
const uploadsOver = (defer: RaceDefer) => new UploadsCubit({ upload: defer('upload', () => 0) });

test('at most three files upload at a time, and the others all end', () =>
  findRaces({
    exhaustive: true,
    build: uploadsOver,
    events: [attach(a, b, c, d), (uploads) => uploads.remove('a/0/0')],
    invariant: (uploads, { settled }) =>
      settled
        ? uploads.map(({ file, status }) => `${file.name} ${status}`).join() ===
          'b done,c done,d done'
        : uploads.filter(({ status }) => status === 'uploading').length <= 3,
  }));

test('an upload that is cancelled and begun again ends once, done or failed', () =>
  findRaces({
    ...proof,
    build: uploadsOver,
    events: [attach(a), (uploads) => uploads.remove('a/0/0'), attach(a)],
    invariant: (uploads, { settled }) =>
      !settled || /^(done|failed)$/.test(uploads.map(({ status }) => status).join()),
  }));

describe('the draft', () => {
  let server: { draft: string; posts: string[] };
  let stored: ReturnType<typeof memoryStorage>;

  function build(defer: RaceDefer) {
    const mine = (server = { draft: 'old', posts: [] as string[] });
    const storage = (stored = memoryStorage());
    const drafts = new DraftRepository({
      draft: defer('load', () => mine.draft),
      saveDraft: defer('save', (text: string) => (mine.draft = text)),
      publish: defer('publish', (text: string) => {
        mine.draft = '';
        return postWith(mine.posts.push(text));
      }),
    });
    const [session, visibility] = [new SessionCubit(storage), new Visible(true)];
    session.logIn('tester');
    const draft = new DraftBloc({ drafts, session, visibility, storage });
    draft.add({ type: 'started' });
    return { draft, session, visibility };
  }
  type Built = ReturnType<typeof build>;
  const type =
    (text: string) =>
    ({ draft }: Built) =>
      draft.add({ type: 'typed', text });
  const withoutFailures = { exhaustive: true, build };

  test('reaches the service in its last form when the page is left', () =>
    findRaces({
      ...withoutFailures,
      events: [type('a'), type('ab'), ({ draft }) => draft.close()],
      invariant: (_, { settled }) => !settled || server.draft === 'ab',
    }));

  test('is called saved only if the service has it', () =>
    findRaces({
      ...proof,
      build,
      events: [type('a'), ({ visibility }) => visibility.hide(), type('ab')],
      invariant: ({ draft }, { settled }) =>
        !settled || (draft.text === 'ab' && (draft.saved !== 'ab' || server.draft === 'ab')),
    }));

  test('does not come back after it is published', () =>
    findRaces({
      ...withoutFailures,
      events: [type('a'), ({ draft }) => draft.add({ type: 'published', files: [] })],
      invariant: (_, { settled }) =>
        !settled || (server.draft === '' && server.posts.join() === 'a'),
    }));

  test('is gone from the bloc and the storage after a logout', () =>
    findRaces({
      ...proof,
      build,
      events: [type('a'), ({ session }) => session.logOut()],
      invariant: ({ draft }, { settled }) =>
        !settled || (draft.text === null && stored.getItem('feed.draft') == null),
    }));
});
