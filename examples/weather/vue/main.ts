import { createApp } from 'vue';
import { observe } from '../../shell/observe';
import '../../shell/style.css';
import '../shared/view/weather.css';
import WeatherApp from './WeatherApp.vue';

observe();
createApp(WeatherApp).mount('#app');
