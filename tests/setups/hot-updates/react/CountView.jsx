import { useBloc, useBlocState, useCreateBloc } from 'blocwork/react';
import { Count } from '../blocs/counted.js';
import { LocalCubit } from '../blocs/local-cubit.js';
import { ScaledCubit } from '../blocs/scaled-cubit.js';

export function CountView() {
  const counter = useBloc(Count);
  const own = useCreateBloc(() => new LocalCubit(0));
  return (
    <button onClick={() => (counter.step(), own.step())}>
      count {useBlocState(Count)} scaled {useBlocState(ScaledCubit)} local {useBlocState(own)}
    </button>
  );
}
