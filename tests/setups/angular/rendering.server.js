// Renders concurrent requests on Angular's server. The argument is `zone` or `zoneless`.
import assert from 'node:assert/strict';

const hasZone = process.argv[2] === 'zone';
if (hasZone) await import('zone.js/node');
await import('@angular/compiler');
const core = await import('@angular/core');
const { bootstrapApplication } = await import('@angular/platform-browser');
const { provideServerRendering, renderApplication } = await import('@angular/platform-server');
const { Bloc, createToken, Cubit, family, task } = await import('blocwork');
const B = await import('blocwork/angular');

// Zone.js waits for the timers that it sees, so this uses Node's own.
const nodeTimeout = globalThis.__zone_symbol__setTimeout ?? setTimeout;
const pause = (ms) => new Promise((resolve) => nodeTimeout(resolve, ms));
const Posts = createToken('Posts');

class SessionBloc extends Bloc {
  constructor(user) {
    super('loading');
    this.on('opened', async (_, emit) => {
      await pause(20);
      emit(user);
      await emit.delay(600_000);
    });
    this.add({ type: 'opened' });
    this.effect('welcome');
  }
}

class PostCubit extends Cubit {
  load = task(this, (emit, user) => pause(40).then(() => emit(`post of ${user}`)));
}

async function request(user) {
  const log = [];
  const logged = (name, bloc) => (
    bloc.signal.addEventListener('abort', () => log.push(name)),
    bloc
  );
  class Page {
    session = B.injectBlocState(SessionBloc);
    post = B.injectFamily(Posts, () => 1);
    text = B.injectBlocState(this.post);
    constructor() {
      B.injectBlocEffect(SessionBloc, (effect) => (this.toast = effect));
      void this.post().load(user);
    }
  }
  const selector = `x-${user}`;
  core.Component({ selector, template: '[{{ toast }}, {{ session() }}, {{ text() }}]' })(Page);
  const zoneless =
    core.provideZonelessChangeDetection ?? core.provideExperimentalZonelessChangeDetection;
  const providers = [
    provideServerRendering(),
    hasZone ? core.provideZoneChangeDetection() : zoneless(),
    B.provideRepository(Map, () => new Map(), { dispose: () => log.push('disposed') }),
    B.provideRepository(Posts, (read) => {
      read(Map);
      return family(() => logged('post', new PostCubit('')));
    }),
    B.provideBloc(SessionBloc, (read) => (read(Map), logged('session', new SessionBloc(user)))),
  ];
  const html = await renderApplication(
    (context) => bootstrapApplication(Page, { providers }, context),
    { document: `<${selector}></${selector}>` },
  );
  await pause(20);
  assert.equal(/\[(.*)\]/.exec(html)?.[1], `welcome, ${user}, post of ${user}`);
  assert.deepEqual(log, ['post', 'session', 'disposed']);
}

await Promise.all(['ada', 'bob', 'cyd'].map(request));
