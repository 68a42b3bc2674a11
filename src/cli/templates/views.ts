import type { Framework, PlannedFile } from '../request.js';
import type { Context } from './context.js';

export function viewFile(context: Context, framework: Framework): PlannedFile {
  const { pascal, kebab, type, file, usesClasses, classOf, importing } = context;
  const imports = [
    importing([type], `../bloc/${file}`),
    importing(usesClasses ? [classOf('started')] : [], `../bloc/${kebab}-event`),
    importing([`${pascal}Repository`], `../data/${kebab}-repository`),
  ].join('');
  const create = `() => new ${type}(new ${pascal}Repository())`;
  return { react, vue, angular, svelte }[framework]({ ...context, imports, create });
}

type View = (context: Context & { imports: string; create: string }) => PlannedFile;

const react: View = ({ pascal, kebab, type, started, imports, create }) => ({
  path: `${kebab}-page.tsx`,
  text: `'use client';

import { BlocProvider, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
${imports}
export function ${pascal}Page(): ReactNode {
  return (
    <BlocProvider
      of={${type}}
      create={${create}}
      onMount={(bloc) => bloc.add(${started})}
    >
      <${pascal}View />
    </BlocProvider>
  );
}

export function ${pascal}View(): ReactNode {
  const state = useBlocState(${type});
  if (state.status === 'failure') return <p role="alert">Loading failed.</p>;
  if (state.status !== 'success') return <p>Loading…</p>;
  return (
    <ul>
      {state.items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
}
`,
});

const vue: View = ({ kebab, type, started, imports, create }) => ({
  path: `${kebab}-page.vue`,
  text: `<script setup lang="ts">
import { provideBloc, useBlocState } from 'blocwork/vue';
${imports}
provideBloc(${type}, ${create}, {
  onMount: (bloc) => bloc.add(${started}),
});
const state = useBlocState(${type});
</script>

<template>
  <p v-if="state.status === 'failure'" role="alert">Loading failed.</p>
  <ul v-else-if="state.status === 'success'">
    <li v-for="item in state.items" :key="item">{{ item }}</li>
  </ul>
  <p v-else>Loading…</p>
</template>
`,
});

const svelte: View = ({ pascal, type, started, imports, create }) => ({
  path: `${pascal}Page.svelte`,
  text: `<script lang="ts">
  import { blocState, provideBloc } from 'blocwork/svelte';
${imports.replace(/^(?=.)/gm, '  ')}
  provideBloc(${type}, ${create}, {
    onMount: (bloc) => bloc.add(${started}),
  });
  const page = blocState(${type});
</script>

{#if page.current.status === 'failure'}
  <p role="alert">Loading failed.</p>
{:else if page.current.status === 'success'}
  <ul>
    {#each page.current.items as item (item)}
      <li>{item}</li>
    {/each}
  </ul>
{:else}
  <p>Loading…</p>
{/if}
`,
});

/** Angular's template parser reads only ASCII in a tag. */
const selectorOf = (kebab: string): string =>
  kebab
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^a-z0-9-]/gu, (other) => `u${other.codePointAt(0)?.toString(16)}`);

const angular: View = ({ pascal, kebab, type, started, imports, create }) => ({
  path: `${kebab}-page.ts`,
  text: `import { Component } from '@angular/core';
import { injectBloc, injectBlocState, provideBloc } from 'blocwork/angular';
${imports}
@Component({
  selector: 'app-${selectorOf(kebab)}-page',
  providers: [provideBloc(${type}, ${create})],
  template: \`
    @let current = state();
    @if (current.status === 'failure') {
      <p role="alert">Loading failed.</p>
    } @else if (current.status === 'success') {
      <ul>
        @for (item of current.items; track item) {
          <li>{{ item }}</li>
        }
      </ul>
    } @else {
      <p>Loading…</p>
    }
  \`,
})
export class ${pascal}Page {
  protected readonly state = injectBlocState(${type});

  constructor() {
    injectBloc(${type}).add(${started});
  }
}
`,
});
