import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { removeOnce } from './ui/remove-once';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';

removeOnce();
createApp(App).use(createPinia()).mount('#app');
