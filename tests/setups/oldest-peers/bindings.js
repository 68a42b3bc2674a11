import { Bloc, Cubit } from 'blocwork';
import * as react from 'blocwork/react';
import { rx } from 'blocwork/rxjs';
import { blocState } from 'blocwork/svelte';
import * as vue from 'blocwork/vue';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { switchMap } from 'rxjs/operators';
// eslint-disable-next-line svelte/no-svelte-internal -- what `$effect` compiles to in this exact version
import { effect_root, flush_sync, render_effect } from 'svelte/internal/client';
import { effectScope } from 'vue';

class Counter extends Cubit {}

const View = () => react.useBlocState(Counter);
const provider = { of: Counter, create: () => new Counter(0) };
console.log(
  'react',
  renderToString(createElement(react.BlocProvider, provider, createElement(View))),
);

const counter = new Counter(0);
const ref = effectScope().run(() => vue.useBlocState(counter));
let shown;
effect_root(() => {
  const state = blocState(counter);
  render_effect(() => void (shown = state.current));
});
counter.emit(1);
flush_sync();
console.log('vue', ref.value);
console.log('svelte', shown);

const bloc = new (class extends Bloc {})(0);
const transformer = rx((events, mapper) => events.pipe(switchMap(mapper)));
bloc.on('set', async ({ to }, emit) => emit(await to), { transformer });
bloc.add({ type: 'set', to: 1 });
console.log('rxjs', (await bloc.process({ type: 'set', to: 2 })).state);
