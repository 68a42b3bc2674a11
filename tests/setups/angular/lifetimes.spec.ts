import { Component, ElementRef, input, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, withComponentInputBinding } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { Cubit, debounce, family, task } from 'blocwork';
import {
  injectBloc,
  injectBlocEffect,
  injectBlocState,
  injectFamily,
  provideBloc,
  provideRepository,
} from 'blocwork/angular';

// Zone.js waits for the timers that it sees, so this uses the browser's own.
const browserTimeout = (Reflect.get(globalThis, '__zone_symbol__setTimeout') ??
  setTimeout) as typeof setTimeout;
const pause = (ms: number) => new Promise<void>((resolve) => browserTimeout(() => resolve(), ms));

const log: string[] = [];

class NoteCubit extends Cubit<number, string> {
  readonly save = task(this, () => pause(50).then(() => void log.push('saved')), {
    transformer: debounce(60_000),
    finishOnClose: true,
  });
  like() {
    this.emit(this.state + 1);
  }
  toast(text: string) {
    this.effect(text);
  }
}

const notes = family((_id: string) => new NoteCubit(0));

@Component({ template: '<input #box />{{ text }}' })
class Toasts {
  readonly id = input.required<string>();
  readonly box = viewChild.required<ElementRef<HTMLElement>>('box');
  text = '';
  constructor() {
    injectBlocEffect(NoteCubit, (toast) => {
      this.text = `${toast} ${this.id()} ${this.box().nativeElement.tagName}`;
    });
  }
}

@Component({
  selector: 'app-editor',
  providers: [provideRepository(Map, () => new Map(), { dispose: () => log.push('disposed') })],
  viewProviders: [provideBloc(NoteCubit, (read) => (read(Map), new NoteCubit(0)))],
  template: '',
})
class Editor {
  readonly note = injectBloc(NoteCubit);
}

@Component({ imports: [Editor], template: '@if (isOpen()) { <app-editor /> }' })
class Desk {
  readonly isOpen = input(true);
  readonly editor = viewChild.required(Editor);
}

@Component({ template: '{{ likes() }}' })
class Likes {
  readonly id = input.required<string>();
  readonly note = injectFamily(notes, this.id);
  readonly likes = injectBlocState(this.note);
}

describe('lifetimes', () => {
  it('an effect that waited finds the inputs and queries set', async () => {
    const value = new NoteCubit(0);
    value.toast('hello');
    TestBed.configureTestingModule({ providers: [provideBloc(NoteCubit, { value })] });
    const fixture = TestBed.createComponent(Toasts);
    fixture.componentRef.setInput('id', '7');
    fixture.detectChanges();
    expect((fixture.nativeElement as HTMLElement).textContent).toBe('hello 7 INPUT');
  });

  it('whenStable and a repository wait for the save of a bloc in viewProviders', async () => {
    const fixture = TestBed.createComponent(Desk);
    fixture.autoDetectChanges();
    log.length = 0;
    void fixture.componentInstance.editor().note.save();
    fixture.componentRef.setInput('isOpen', false);
    fixture.detectChanges();
    await fixture.whenStable();
    expect(log).toEqual(['saved', 'disposed']);
  });

  it('a member stays open from one route to the next, and closes after the last', async () => {
    const routes = [
      { path: 'list/:id', component: Likes },
      { path: 'detail/:id', component: Likes },
      { path: 'away', children: [] },
    ];
    TestBed.configureTestingModule({
      providers: [provideRouter(routes, withComponentInputBinding())],
    });
    const harness = await RouterTestingHarness.create();
    const note = (await harness.navigateByUrl('/list/1', Likes)).note();
    note.like();
    await harness.navigateByUrl('/detail/1', Likes);
    await harness.fixture.whenStable();
    expect([harness.routeNativeElement?.textContent, note.isClosed]).toEqual(['1', false]);
    await harness.navigateByUrl('/away');
    await harness.fixture.whenStable();
    expect(note.isClosed).toBe(true);
  });
});
