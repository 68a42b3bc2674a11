import { useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { CounterBloc } from '../bloc/counter-bloc';
import { CounterCubit } from '../bloc/counter-cubit';

export function CubitCounter(): ReactNode {
  const cubit = useBloc(CounterCubit);
  const count = useBlocState(CounterCubit);
  return (
    <Counter
      name="Cubit"
      count={count}
      down={() => cubit.decrement()}
      up={() => cubit.increment()}
    />
  );
}

export function BlocCounter(): ReactNode {
  const bloc = useBloc(CounterBloc);
  const count = useBlocState(CounterBloc);
  return (
    <Counter
      name="Bloc"
      count={count}
      down={() => bloc.add({ type: 'decremented' })}
      up={() => bloc.add({ type: 'incremented' })}
    />
  );
}

function Counter(props: {
  name: string;
  count: number;
  down: () => void;
  up: () => void;
}): ReactNode {
  return (
    <section className="card center" aria-label={props.name}>
      <h2>{props.name}</h2>
      <output className="huge">{props.count}</output>
      <div className="row">
        <button aria-label="Decrement" onClick={props.down}>
          −
        </button>
        <button aria-label="Increment" className="primary" onClick={props.up}>
          +
        </button>
      </div>
    </section>
  );
}
