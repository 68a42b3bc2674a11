import { mount } from 'svelte';
import '../../shell/style.css';
import '../shared/view/weather.css';
import WeatherApp from './WeatherApp.svelte';

mount(WeatherApp, { target: document.querySelector('#app') as Element });
