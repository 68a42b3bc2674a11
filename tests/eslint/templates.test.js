import blocwork from 'blocwork/eslint';
import { Linter } from 'eslint';
import svelte from 'eslint-plugin-svelte';
import vue from 'eslint-plugin-vue';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';

const config = [
  ...vue.configs['flat/base'],
  ...svelte.configs.base,
  { files: ['**/*.{vue,svelte}'], languageOptions: { parserOptions: { parser: tseslint.parser } } },
  blocwork.configs.recommended,
];
const lint = (file, code) =>
  new Linter().verify(code, config, file).map(({ ruleId, message }) => ruleId ?? message);

const STALE = ['blocwork/no-state-read-in-render'];
const MUTATION = ['blocwork/no-state-mutation'];

test.each([
  ['{{ bloc.state.n }}', '', STALE],
  ['<p v-if="bloc.state.on" />', '', STALE],
  ['<p v-for="row in bloc.state.rows" :key="row" />', '', STALE],
  ['{{ useBloc(X).state }}', '', STALE],
  ['{{ n }}', 'const n = computed(() => bloc.state.n);', STALE],
  ['<p v-for="row in state.rows.sort()" :key="row" />', '', MUTATION],
  ['<p @click="state.n++" />', '', MUTATION],
  ['', 'state.value.rows.push(1);', MUTATION],
  ['{{ cart.state }}', 'defineProps<{ cart: Cubit<number> }>();', STALE],
  ['{{ props.cart.state }}', 'const props = defineProps<{ cart: Cubit<number> }>();', STALE],
  ['{{ cart.state }}', 'defineProps<{ cart: { state: number } }>();', []],
  ['<p v-for="c in l" :key="c">{{ c.state }}</p>', 'defineProps<{ c: Cubit<number> }>();', []],
  ['{{ state.n }} {{ other.state }}', 'const first = bloc.state;', []],
  ['<p @click="save(bloc.state)" @keyup="bloc.state.undo" :on-drop="() => bloc.state" />', '', []],
  ['<p v-for="bloc in list" :key="bloc">{{ bloc.state }}</p>', '', []],
])('in Vue, %s %s gives %j', (template, script, expected) => {
  const code = `<script setup lang="ts">
    import { useBloc, useBlocState } from 'blocwork/vue'; import { computed } from 'vue';
    import type { Cubit } from 'blocwork';
    const bloc = useBloc(X); const state = useBlocState(X); ${script}
    </script><template>${template}</template>`;
  expect(lint('Page.vue', code)).toEqual(expected);
});

test.each([
  ['{bloc.state.n}', '', STALE],
  ['{#if bloc.state.on}a{/if}', '', STALE],
  ['{#each bloc.state.rows as row (row)}a{/each}', '', STALE],
  ['<Row value={bloc.state} />', '', STALE],
  ['{n}', 'const n = $derived(bloc.state.n);', STALE],
  ['{n}', 'const n = $derived.by(() => bloc.state.n);', STALE],
  ['{#each page.current.rows.sort() as row (row)}a{/each}', '', MUTATION],
  ['{cart.state}', 'let { cart }: { cart: Cubit<number> } = $props();', STALE],
  ['{page.current.n} {other.state}', 'const first = bloc.state;', []],
  ['<button onclick={() => save(bloc.state)}>a</button>', '', []],
  ['{#each list as bloc (bloc)}{bloc.state}{/each}', '', []],
])('in Svelte, %s %s gives %j', (template, script, expected) => {
  const code = `<script lang="ts">
    import { blocState, getBloc } from 'blocwork/svelte'; import type { Cubit } from 'blocwork';
    const bloc = getBloc(X); const page = blocState(X); ${script}
    </script>${template}`;
  expect(lint('Page.svelte', code)).toEqual(expected);
});
