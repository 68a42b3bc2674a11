<script setup>
import { provideBloc } from 'blocwork/vue';
import { Count } from '../blocs/counted.js';
import { CounterCubit } from '../blocs/counter-cubit.js';
import ScaledPanel from './ScaledPanel.vue';

provideBloc(Count, () => new CounterCubit(0));
</script>

<template><ScaledPanel /></template>
