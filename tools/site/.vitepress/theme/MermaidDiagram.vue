<script setup>
import { useData } from 'vitepress';
import { onMounted, ref, watchEffect } from 'vue';
import { draw } from './draw.js';

const props = defineProps({ source: { type: String, required: true } });
const { isDark } = useData();
const svg = ref('');

onMounted(() =>
  watchEffect(async (onCleanup) => {
    let isStale = false;
    onCleanup(() => (isStale = true));
    const result = await draw(props.source, isDark.value);
    if (!isStale) svg.value = result;
  }),
);
</script>

<template>
  <figure v-if="svg" class="diagram" tabindex="0" v-html="svg" />
  <pre v-else class="diagram" tabindex="0">{{ source }}</pre>
</template>
