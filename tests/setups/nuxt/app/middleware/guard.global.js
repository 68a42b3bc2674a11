import { useBloc } from 'blocwork/vue';
import { defineNuxtRouteMiddleware, navigateTo } from '#imports';
import { SessionCubit } from '../shop.js';

export default defineNuxtRouteMiddleware((to) => {
  const user = useBloc(SessionCubit).state;
  if (to.path === '/moved') return navigateTo(`/?user=${user}`);
});
