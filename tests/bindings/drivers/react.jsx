import * as B from 'blocwork/react';
import { act, Fragment, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

function useLeaf(leaf, prop) {
  const bloc = leaf.read && B.useBloc(leaf.read);
  if (leaf.read) leaf.got?.(bloc);
  if (leaf.repository) leaf.got(B.useRepository(leaf.repository));
  const member =
    leaf.family && B.useFamily(leaf.family, leaf.keyFor ? leaf.keyFor(prop) : leaf.key);
  if (leaf.listener) B.useBlocListener(leaf.listen ?? member, leaf.listener, leaf);
  if (leaf.onEffect) B.useBlocEffect(leaf.effects ?? member, leaf.onEffect);
  const selector = leaf.selector && ((state) => leaf.selector(state, prop));
  const source = leaf.watch ?? member;
  const state = source && B.useBlocState(source, selector, leaf.equals);
  useState(() => leaf.setUp?.(bloc));
  useEffect(() => (leaf.mounted?.(bloc), () => leaf.leaving?.(bloc)), [leaf, bloc]);
  return state;
}

const Using = ({ uses, prop, children }) => (useLeaf(uses, prop), children);

function Owning({ layer: { bloc, own, memberOf }, children }) {
  const value = own ? B.useCreateBloc(own) : B.useFamily(memberOf, 1);
  return <B.BlocProvider of={bloc} value={value} children={children} />;
}

export async function mount(layers, leaf) {
  let renders = 0;
  const Leaf = ({ prop }) => (renders++, JSON.stringify(useLeaf(leaf, prop)));
  const wrap = (prop) => (inner, layer) => {
    const { overrides, together, keyed, uses, bloc, repository, valueFor, ...props } = layer;
    if (together) return together.reduceRight(wrap(prop), inner);
    if (keyed) return <Fragment key={prop}>{inner}</Fragment>;
    if (layer.own || layer.memberOf) return <Owning layer={layer} children={inner} />;
    if (uses) return <Using uses={uses} prop={prop} children={inner} />;
    if (overrides) return <B.BlocScope {...overrides}>{inner}</B.BlocScope>;
    const Provider = bloc ? B.BlocProvider : B.RepositoryProvider;
    return (
      <Provider of={bloc ?? repository} {...props} {...(valueFor && { value: valueFor(prop) })}>
        {inner}
      </Provider>
    );
  };
  const container = document.createElement('div');
  const root = createRoot(container);
  const run = (work) => act(async () => void (await work()));
  const setProp = (prop) =>
    run(() => root.render(layers.reduceRight(wrap(prop), <Leaf prop={prop} />)));
  await setProp(0);
  return {
    text: () => container.textContent,
    renders: () => renders,
    setProp,
    act: run,
    unmount: () => run(() => root.unmount()),
  };
}
