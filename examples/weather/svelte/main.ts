import { mount } from 'svelte';
import { observe } from '../../shell/observe';
import '../../shell/style.css';
import '../shared/view/weather.css';
import WeatherApp from './WeatherApp.svelte';

observe();
mount(WeatherApp, { target: document.querySelector('#app') as Element });
