import { withOverrides } from 'blocwork';
import type { ReactNode } from 'react';
import { BasketCubit } from '../basket/bloc/basket-cubit';
import { census } from '../basket/bloc/census';
import { loadBasket } from '../basket/data/load-basket';
import { BasketPage } from '../basket/view/basket-page';

/** A server component. It uses the core only, and hands a plain state to the client. */
export default async function Page(props: {
  searchParams: Promise<{ user?: string }>;
}): Promise<ReactNode> {
  const { user = 'guest' } = await props.searchParams;
  const cubit = withOverrides(
    { observer: census },
    () => new BasketCubit({ user: String(user), items: 0 }),
  );
  try {
    await cubit.load(loadBasket);
    return <BasketPage prepared={cubit.state} />;
  } finally {
    await cubit.close();
  }
}
