import { combineObservers, withOverrides } from 'blocwork';
import { devtools, logger, recorder } from 'blocwork/devtools';
import { inspector } from 'blocwork/inspector';
import { BlocProvider, useBloc, useBlocState } from 'blocwork/react';
import { ReplayCubit } from 'blocwork/replay';
import { rx } from 'blocwork/rxjs';
import { create } from 'react-test-renderer';
import { delay, switchMap } from 'rxjs';
import { Box, Runner, scenario } from './scenario';
import { sleep } from './timers';

scenario(
  'a component follows a provided bloc, which closes with it',
  ['0', '1', true],
  async () => {
    let box;
    function Count() {
      box = useBloc(Box);
      return String(useBlocState(Box));
    }
    const screen = create(
      <BlocProvider of={Box} create={() => new Box(0)}>
        <Count />
      </BlocProvider>,
    );
    await sleep(10);
    const before = screen.toJSON();
    box.emit(1);
    await sleep(10);
    const after = screen.toJSON();
    screen.unmount();
    await sleep(100);
    return [before, after, box.isClosed];
  },
);

scenario('undo steps over a refused state and a group', [0, 1, false], async () => {
  const list = new (class extends ReplayCubit {})(0, { shouldReplay: (state) => state !== 'busy' });
  for (const state of [1, 'busy', 1]) list.emit(state);
  list.group(() => [2, 3].forEach((state) => list.emit(state)));
  list.undo();
  const middle = list.state;
  list.undo();
  return [list.state, middle, list.canUndo];
});

scenario('an RxJS pipeline with a timer is a transformer', [2], async () => {
  const transformer = rx((events, mapper) => events.pipe(delay(5), switchMap(mapper)));
  const bloc = new Runner(
    async ({ value }, emit) => emit(await emit.wait(sleep(20).then(() => value))),
    { transformer },
  );
  await Promise.all([bloc.go(1), bloc.go(2)]);
  return bloc.states;
});

scenario(
  'the logger and the recorder show a state, and devtools and the inspector keep quiet',
  [true, true],
  async () => {
    const lines = [];
    const record = recorder();
    const observer = combineObservers(
      logger({ log: (line) => lines.push(line) }),
      record,
      devtools(),
      inspector(),
    );
    const bloc = withOverrides({ observer }, () => new Runner(({ value }, emit) => emit(value)));
    await bloc.go({ city: 'Zürich', seen: new Map([[1, new Date(0)]]) });
    await sleep(100);
    return [lines.join().includes('Zürich'), record.toMermaid().includes('Zürich')];
  },
);
