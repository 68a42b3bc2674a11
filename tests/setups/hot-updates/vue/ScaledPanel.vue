<script setup>
import { provideBloc } from 'blocwork/vue';
import { Count } from '../blocs/counted.js';
import { ScaledCubit } from '../blocs/scaled-cubit.js';
import CountView from './CountView.vue';

provideBloc(ScaledCubit, (read) => new ScaledCubit(read(Count)));
</script>

<template><CountView /></template>
