/** Provides one layer of the conformance suite. The three bindings that share names share this. */
export function provideLayer(binding, layer) {
  const recipe = layer.create ?? { value: layer.value };
  if (layer.overrides) return binding.provideBlocOverrides(layer.overrides);
  if (layer.bloc) return binding.provideBloc(layer.bloc, recipe, layer);
  return binding.provideRepository(layer.repository, recipe, layer);
}
