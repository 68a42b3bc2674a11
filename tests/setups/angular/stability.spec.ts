import { Component, input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Bloc, Cubit, debounce, family, task } from 'blocwork';
import {
  injectBloc,
  injectBlocState,
  injectFamily,
  provideBloc,
  provideRepository,
} from 'blocwork/angular';
import { NEVER } from 'rxjs';

// Zone.js waits for the timers that it sees, so these use the browser's own.
const browserTimeout = (Reflect.get(globalThis, '__zone_symbol__setTimeout') ??
  setTimeout) as typeof setTimeout;
const pause = (ms: number) => new Promise<void>((resolve) => browserTimeout(() => resolve(), ms));

type Kind = 'loaded' | 'typed' | 'followed' | 'polled' | 'hung';

class FeedBloc extends Bloc<{ type: Kind }, string> {
  constructor() {
    super('none');
    this.on('loaded', (_, emit) => pause(50).then(() => emit('loaded')));
    this.on('typed', (_, emit) => pause(20).then(() => emit('found')), {
      transformer: debounce(30),
    });
    this.on('followed', (_, emit) => emit.onEach(NEVER, () => {}));
    this.on('polled', async (_, emit) => {
      for (;;) {
        await pause(20);
        emit('polled');
        await emit.delay(600_000);
      }
    });
    this.on('hung', () => new Promise<void>(() => {}));
  }
}

class PostCubit extends Cubit<string> {
  readonly load = task(this, (emit) => pause(50).then(() => emit(`${this.state} loaded`)));
}

const posts = family((id: string) => new PostCubit(id));
const log: string[] = [];

@Component({
  providers: [
    provideRepository(Map, () => new Map(), { dispose: () => log.push('disposed') }),
    provideBloc(FeedBloc, (read) => {
      const bloc = (read(Map), new FeedBloc());
      bloc.signal.addEventListener('abort', () => log.push('closed'));
      return bloc;
    }),
  ],
  template: '{{ feed() }}, {{ text() }}',
})
class Feed {
  readonly id = input.required<string>();
  readonly bloc = injectBloc(FeedBloc);
  readonly feed = injectBlocState(FeedBloc);
  readonly post = injectFamily(posts, this.id);
  readonly text = injectBlocState(this.post);
}

async function show() {
  const fixture = TestBed.createComponent(Feed);
  fixture.componentRef.setInput('id', 'a');
  fixture.autoDetectChanges();
  const stableText = async () => {
    await fixture.whenStable();
    fixture.detectChanges();
    return (fixture.nativeElement as HTMLElement).textContent;
  };
  await stableText();
  const after = (type: Kind) => (fixture.componentInstance.bloc.add({ type }), stableText());
  return { fixture, feed: fixture.componentInstance, stableText, after };
}

describe('whenStable', () => {
  it('waits for a handler, and for a debounce before one', async () => {
    const { after } = await show();
    expect(await after('loaded')).toBe('loaded, a');
    expect(await after('typed')).toBe('found, a');
  });

  it('waits for the task of whichever member of a family is shown', async () => {
    const { fixture, feed, stableText } = await show();
    const first = feed.post();
    void first.load();
    expect(await stableText()).toBe('none, a loaded');
    fixture.componentRef.setInput('id', 'b');
    void feed.post().load();
    expect(await stableText()).toBe('none, b loaded');
    expect(first.isClosed).toBe(true);
  });

  it('does not wait for a source that is followed, nor for emit.delay', async () => {
    const { after } = await show();
    expect(await after('followed')).toBe('none, a');
    expect(await after('polled')).toBe('polled, a');
  });

  it('gives up on a handler that never ends, and waits for the next one', async () => {
    const { after } = await show();
    expect(await after('hung')).toBe('none, a');
    await pause(0);
    expect(await after('loaded')).toBe('loaded, a');
  }, 30_000);
});

describe('a destroyed component', () => {
  it('closes its bloc before its repository, and lets go of its member', async () => {
    const { fixture, feed } = await show();
    const post = feed.post();
    log.length = 0;
    fixture.destroy();
    await pause(0);
    expect([log, post.isClosed]).toEqual([['closed', 'disposed'], true]);
  });
});
