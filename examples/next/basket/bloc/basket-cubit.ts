import { Cubit } from 'blocwork';

export interface Basket {
  readonly user: string;
  readonly items: number;
}

export class BasketCubit extends Cubit<Basket> {
  async load(countItems: (user: string) => Promise<number>): Promise<void> {
    const items = await countItems(this.state.user);
    this.emit({ ...this.state, items });
  }

  addItem(): void {
    this.emit({ ...this.state, items: this.state.items + 1 });
  }
}
