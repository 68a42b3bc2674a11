<script setup vapor>
import { useBloc, useBlocEffect, useBlocState } from 'blocwork/vue';
import { onUnmounted } from 'vue';
import { LoggedCubit, note } from './logged-cubit.js';

const bloc = useBloc(LoggedCubit);
const count = useBlocState(LoggedCubit);
useBlocEffect(LoggedCubit, (effect) => note(`inner ${effect}`));
bloc.step();
onUnmounted(() => note(bloc.isClosed ? 'found it closed' : 'found it open'));
</script>

<template>
  <button>count {{ count }}</button>
</template>
