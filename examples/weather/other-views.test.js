import '@angular/compiler';
import { bootstrapApplication } from '@angular/platform-browser';
import { screen } from '@testing-library/dom';
import * as angular from 'blocwork/angular';
import { MockCubit, mockTask } from 'blocwork/test';
import * as vue from 'blocwork/vue';
import { mount } from 'svelte';
import { expect, test } from 'vitest';
import { createApp, h } from 'vue';
import { WeatherPage as AngularPage } from './angular/weather-page';
import { WeatherCubit } from './shared/bloc/weather-cubit';
import { stateFrom } from './shared/bloc/weather-state';
import WithMock from './svelte/WithMock.svelte';
import VuePage from './vue/WeatherPage.vue';

const show = {
  angular: (value) =>
    bootstrapApplication(AngularPage, {
      providers: [angular.provideBloc(WeatherCubit, { value })],
    }),
  vue: (value) =>
    createApp({ setup: () => (vue.provideBloc(WeatherCubit, { value }), () => h(VuePage)) }).mount(
      'weather-page',
    ),
  svelte: (value) =>
    mount(WithMock, { target: document.querySelector('weather-page'), props: { value } }),
};

test.each(Object.keys(show))(
  'the %s weather page follows a mock and calls it',
  async (framework) => {
    document.body.innerHTML = '<weather-page></weather-page>';
    const cubit = new MockCubit(WeatherCubit, stateFrom({ units: 'celsius', weather: null }), {
      refresh: mockTask(),
    });
    await show[framework](cubit);
    await screen.findByText('Choose a city');
    const weather = {
      place: { name: 'Oslo' },
      celsius: -3,
      condition: 'snowy',
      updatedAt: new Date(0),
    };
    cubit.emitState(stateFrom({ units: 'celsius', weather }));
    await screen.findByText('-3°C');
    screen.getByText('Refresh').click();
    expect(cubit.calls).toEqual([{ method: 'refresh', args: [] }]);
  },
);
