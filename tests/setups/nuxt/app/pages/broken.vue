<script setup>
import { useCreateBloc } from 'blocwork/vue';
import { createError } from '#imports';
import { BasketCubit } from '../shop.js';

useCreateBloc(() => new BasketCubit({}));
throw createError({ statusCode: 500, message: 'This page fails on purpose.' });
</script>

<template>
  <p>Never shown</p>
</template>
