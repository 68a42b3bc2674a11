import { createApp } from 'vue';
import '../../shell/style.css';
import '../shared/view/weather.css';
import WeatherApp from './WeatherApp.vue';

createApp(WeatherApp).mount('#app');
