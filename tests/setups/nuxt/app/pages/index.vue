<script setup>
import { provideBloc, useBloc, useBlocState, useFamily, useRepository } from 'blocwork/vue';
import { onBeforeUnmount } from 'vue';
import { BasketCubit, Lines, LookCubit, SessionCubit, Shop } from '../shop.js';

const greeting = await useRepository(Shop).greeting();

provideBloc(BasketCubit, (read) => new BasketCubit({ user: read(SessionCubit).state, items: 0 }));
provideBloc(LookCubit, () => new LookCubit());
const [baskets, looks] = [useBloc(BasketCubit), useBloc(LookCubit)];
const [basket, look] = [useBlocState(BasketCubit), useBlocState(LookCubit)];
const line = useBlocState(useFamily(Lines, () => `Line ${basket.value.items}`));
onBeforeUnmount(() => looks.choose('left behind'));
</script>

<template>
  <main>
    <h1>{{ greeting }}: {{ basket.items }} in the basket of {{ basket.user }}</h1>
    <p id="line">{{ line }}</p>
    <p id="label">{{ look.label }}</p>
    <img :src="look.picture" alt="" />
    <!-- eslint-disable-next-line vue/no-v-html -->
    <div id="html" v-html="look.html" />
    <button @click="baskets.add()">Add</button>
    <button @click="looks.choose('fancy')">Fancy</button>
    <NuxtLink to="/preview">Preview</NuxtLink>
  </main>
</template>
