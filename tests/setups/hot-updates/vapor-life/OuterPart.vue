<script setup vapor>
import { provideBloc, provideRepository, useBlocEffect, useBlocListener } from 'blocwork/vue';
import InnerPart from './InnerPart.vue';
import { LoggedCubit, note } from './logged-cubit.js';

provideRepository(Map, () => new Map(), { dispose: () => note('disposed') });
provideBloc(LoggedCubit, (read) => (read(Map), new LoggedCubit()), {
  onMount: (bloc) => bloc.step(),
});
useBlocListener(LoggedCubit, (state) => note(`state ${state}`));
useBlocEffect(LoggedCubit, (effect) => note(`outer ${effect}`));
</script>

<template>
  <InnerPart />
</template>
