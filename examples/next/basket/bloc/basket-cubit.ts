import { Cubit } from 'blocwork';

export interface Basket {
  readonly user: string;
  readonly items: number;
}

export class BasketCubit extends Cubit<Basket> {
  /** The service does not know of these, so an answer from it must not wipe them out. */
  #added = 0;

  async load(countItems: (user: string) => Promise<number>): Promise<void> {
    const stored = await countItems(this.state.user);
    this.emit({ ...this.state, items: stored + this.#added });
  }

  addItem(): void {
    this.#added++;
    this.emit({ ...this.state, items: this.state.items + 1 });
  }
}
