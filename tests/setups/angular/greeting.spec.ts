import { Component, NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Bloc, waitFor } from 'blocwork';
import { injectBloc, injectBlocState, provideBloc } from 'blocwork/angular';
import { HydratedCubit, memoryStorage } from 'blocwork/hydrated';
import { usesZone } from './change-detection';

class GreetingBloc extends Bloc<{ type: 'asked' }, string> {
  constructor() {
    super('none');
    this.on('asked', async function* () {
      await new Promise((resolve) => setTimeout(resolve));
      yield 'hello';
    });
  }
}

const storage = memoryStorage();

class VisitsCubit extends HydratedCubit<number> {
  constructor() {
    super(0, { key: 'visits', storage });
  }
  count(): void {
    this.emit(this.state + 1);
  }
}

@Component({
  providers: [
    provideBloc(GreetingBloc, () => new GreetingBloc()),
    provideBloc(VisitsCubit, () => new VisitsCubit()),
  ],
  template: `<button (click)="bloc.add({ type: 'asked' }); cubit.count()">
    {{ greeting() }} {{ visits() }}
  </button>`,
})
class Greeting {
  readonly bloc = injectBloc(GreetingBloc);
  readonly cubit = injectBloc(VisitsCubit);
  readonly greeting = injectBlocState(GreetingBloc);
  readonly visits = injectBlocState(VisitsCubit);
}

async function show() {
  const fixture = TestBed.createComponent(Greeting);
  fixture.autoDetectChanges();
  await fixture.whenStable();
  return { fixture, button: (fixture.nativeElement as HTMLElement).querySelector('button')! };
}

describe('a component', () => {
  it('has Zone.js only where the set-up asks for it', () => {
    expect(TestBed.inject(NgZone) instanceof NgZone).toBe(usesZone);
    expect('Zone' in globalThis).toBe(usesZone);
  });

  it('follows a Bloc, closes it, and finds its Cubit restored', async () => {
    const { fixture, button } = await show();
    const { bloc, cubit } = fixture.componentInstance;
    button.click();
    await waitFor(bloc, (state) => state === 'hello');
    await fixture.whenStable();
    expect(button.textContent?.trim()).toBe('hello 1');
    await cubit.flush();
    fixture.destroy();
    expect(bloc.isClosed).toBe(true);
    expect((await show()).button.textContent?.trim()).toBe('none 1');
  });
});
