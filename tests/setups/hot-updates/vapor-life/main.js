import { createApp, createVaporApp, h, vaporInteropPlugin } from 'vue';
import OuterPart from './OuterPart.vue';

globalThis.log = [];
globalThis.app = location.search
  ? createApp(() => h(OuterPart)).use(vaporInteropPlugin)
  : createVaporApp(OuterPart);
globalThis.app.mount('main');
