// The test fills this folder with the components of ../vue, marked as `vapor`.
import { createVaporApp } from 'vue';
import AppRoot from './AppRoot.vue';

createVaporApp(AppRoot).mount('main');
