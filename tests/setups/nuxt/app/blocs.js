// The test adds the plugin that calls this, as the manual prints it.
import { provideBloc, provideBlocOverrides, provideRepository } from 'blocwork/vue';
import { useRequestEvent, useRequestURL } from '#imports';
import { Lines, linesOf, SessionCubit, Shop } from './shop.js';

export function provideAppBlocs() {
  const response = useRequestEvent()?.node.res;
  const user = useRequestURL().searchParams.get('user') ?? 'guest';
  const shop = new Shop(user, () => !response || response.writableEnded || response.closed);
  provideRepository(Shop, () => shop, { lazy: false, dispose: () => shop.dispose() });
  provideBlocOverrides({ observer: shop.observer });
  provideRepository(Lines, (read) => linesOf(read(Shop)));
  provideBloc(SessionCubit, (read) => new SessionCubit(read(Shop).user));
}
