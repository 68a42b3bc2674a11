import { mount } from 'svelte';
import AppRoot from './AppRoot.svelte';

mount(AppRoot, { target: document.querySelector('main') });
