/** Provides one layer of the conformance suite. The three bindings that share names share this. */
export function provideLayer(binding, layer, prop) {
  if (layer.together) return layer.together.map((each) => provideLayer(binding, each, prop));
  const own = binding.useCreateBloc ?? binding.createBloc;
  const member = binding.useFamily ?? binding.getFamily;
  if (layer.overrides) return binding.provideBlocOverrides(layer.overrides);
  const changing = {
    get value() {
      return layer.valueFor(prop());
    },
  };
  if (layer.own) return binding.provideBloc(layer.bloc, { value: own(layer.own) }, layer);
  if (layer.memberOf) return binding.provideBloc(layer.bloc, { value: member(layer.memberOf, 1) });
  const recipe = layer.create ?? (layer.valueFor ? changing : { value: layer.value });
  if (layer.bloc) return binding.provideBloc(layer.bloc, recipe, layer);
  return layer.repository ? binding.provideRepository(layer.repository, recipe, layer) : [];
}

/** Sets up a leaf with one binding's functions. Returns what it watches, and the bloc it has read. */
export function setUpLeaf(calls, leaf, prop) {
  const bloc = leaf.read && calls.bloc(leaf.read);
  if (leaf.read) leaf.got?.(bloc);
  if (leaf.repository) leaf.got(calls.repository(leaf.repository));
  const key = leaf.keyFor ? () => leaf.keyFor(prop()) : leaf.key;
  const member = leaf.family && calls.family(leaf.family, key);
  if (leaf.listener) calls.listener(leaf.listen ?? member, leaf.listener, leaf);
  if (leaf.onEffect) calls.effect(leaf.effects ?? member, leaf.onEffect);
  const selector = leaf.selector && ((state) => leaf.selector(state, prop()));
  const source = leaf.watch ?? member;
  const state = source && calls.state(source, selector, leaf.equals);
  leaf.setUp?.(bloc);
  return { bloc, state };
}
