import { BlocProvider } from 'blocwork/react';
import { Count } from '../blocs/counted.js';
import { ScaledCubit } from '../blocs/scaled-cubit.js';
import { CountView } from './CountView.jsx';

export function ScaledPanel() {
  return (
    <BlocProvider of={ScaledCubit} create={(read) => new ScaledCubit(read(Count))}>
      <CountView />
    </BlocProvider>
  );
}
