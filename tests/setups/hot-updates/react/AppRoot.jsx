import { BlocProvider } from 'blocwork/react';
import { Count } from '../blocs/counted.js';
import { CounterCubit } from '../blocs/counter-cubit.js';
import { ScaledPanel } from './ScaledPanel.jsx';

export function AppRoot() {
  return (
    <BlocProvider of={Count} create={() => new CounterCubit(0)}>
      <ScaledPanel />
    </BlocProvider>
  );
}
