<script setup>
import { provideBloc, useBlocState } from 'blocwork/vue';
import { LookCubit, SessionCubit } from '../shop.js';

provideBloc(LookCubit, () => new LookCubit());
const [user, look] = [useBlocState(SessionCubit), useBlocState(LookCubit)];
</script>

<template>
  <h1>Preview for {{ user }}: {{ look.label }}</h1>
</template>
