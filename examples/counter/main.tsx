import { recorder } from 'blocwork/devtools';
import { BlocProvider } from 'blocwork/react';
import { mount } from '../shell/mount';
import { Page } from '../shell/page';
import { CounterBloc } from './bloc/counter-bloc';
import { CounterCubit } from './bloc/counter-cubit';
import { BlocCounter, CubitCounter } from './view/counters';
import { EventLog } from './view/event-log';

const record = recorder();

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
      <EventLog recorder={record} />
    </section>
  </Page>,
  record,
);
