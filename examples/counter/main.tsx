import { BlocProvider } from 'blocwork/react';
import { EventLog } from '../shell/event-log';
import { mount } from '../shell/mount';
import { Page } from '../shell/page';
import { CounterBloc } from './bloc/counter-bloc';
import { CounterCubit } from './bloc/counter-cubit';
import { BlocCounter, CubitCounter } from './view/counters';

mount(
  <Page title="Counter">
    <div className="grid">
      <BlocProvider of={CounterCubit} create={() => new CounterCubit()}>
        <CubitCounter />
      </BlocProvider>
      <BlocProvider of={CounterBloc} create={() => new CounterBloc()}>
        <BlocCounter />
      </BlocProvider>
    </div>
    <section className="card">
      <h2>What the observer hears</h2>
      <EventLog label="Observer log" />
    </section>
  </Page>,
);
