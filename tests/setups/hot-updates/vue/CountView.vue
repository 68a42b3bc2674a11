<script setup>
import { useBloc, useBlocState, useCreateBloc } from 'blocwork/vue';
import { Count } from '../blocs/counted.js';
import { LocalCubit } from '../blocs/local-cubit.js';
import { ScaledCubit } from '../blocs/scaled-cubit.js';

const counter = useBloc(Count);
const own = useCreateBloc(() => new LocalCubit(0));
const count = useBlocState(Count);
const scaled = useBlocState(ScaledCubit);
const local = useBlocState(own);
const step = () => (counter.step(), own.step());
</script>

<template>
  <button @click="step">count {{ count }} scaled {{ scaled }} local {{ local }}</button>
</template>
