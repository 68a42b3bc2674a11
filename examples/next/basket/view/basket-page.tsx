'use client';

import { BlocProvider, BlocScope, useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { type Basket, BasketCubit } from '../bloc/basket-cubit';
import { census } from '../bloc/census';
import { NoteCubit } from '../bloc/note-cubit';

export function BasketPage({ prepared }: { prepared: Basket }): ReactNode {
  return (
    <BlocScope observer={census}>
      <BlocProvider key={prepared.user} of={BasketCubit} create={() => new BasketCubit(prepared)}>
        <BasketView />
      </BlocProvider>
      <BlocProvider of={NoteCubit} create={() => new NoteCubit()}>
        <NoteView />
      </BlocProvider>
    </BlocScope>
  );
}

export function BasketView(): ReactNode {
  const basket = useBloc(BasketCubit);
  const { user, items } = useBlocState(BasketCubit);
  return (
    <section className="card stack">
      <h1>{`Basket of ${user}: ${items} items`}</h1>
      <button className="primary" onClick={() => basket.addItem()}>
        Add an item
      </button>
    </section>
  );
}

export function NoteView(): ReactNode {
  const notes = useBloc(NoteCubit);
  const note = useBlocState(NoteCubit);
  return (
    <label className="card field">
      {note ? 'Your saved note' : 'A note that survives a reload'}
      <input value={note} onChange={(event) => notes.write(event.target.value)} />
    </label>
  );
}
