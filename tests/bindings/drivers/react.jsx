import * as B from 'blocwork/react';
import { act } from 'react';
import { createRoot } from 'react-dom/client';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

export async function mount(layers, leaf) {
  let renders = 0;
  function Leaf({ prop }) {
    renders++;
    if (leaf.read) leaf.got(B.useBloc(leaf.read));
    if (leaf.repository) leaf.got(B.useRepository(leaf.repository));
    if (leaf.listen) B.useBlocListener(leaf.listen, leaf.listener, leaf);
    if (leaf.effects) B.useBlocEffect(leaf.effects, leaf.onEffect);
    const selector = leaf.selector && ((state) => leaf.selector(state, prop));
    return leaf.watch && JSON.stringify(B.useBlocState(leaf.watch, selector, leaf.equals));
  }
  const wrap = (inner, { overrides, bloc, repository, ...props }) => {
    if (overrides) return <B.BlocScope {...overrides}>{inner}</B.BlocScope>;
    const Provider = bloc ? B.BlocProvider : B.RepositoryProvider;
    return (
      <Provider of={bloc ?? repository} {...props}>
        {inner}
      </Provider>
    );
  };
  const container = document.createElement('div');
  const root = createRoot(container);
  const run = (work) => act(async () => void work());
  const setProp = (prop) => run(() => root.render(layers.reduceRight(wrap, <Leaf prop={prop} />)));
  await setProp(0);
  return {
    text: () => container.textContent,
    renders: () => renders,
    setProp,
    act: run,
    unmount: () => run(() => root.unmount()),
  };
}
