import { createApp } from 'vue';
import AppRoot from './AppRoot.vue';

createApp(AppRoot).mount('main');
