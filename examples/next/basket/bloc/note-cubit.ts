import { HydratedCubit } from 'blocwork/hydrated';

export class NoteCubit extends HydratedCubit<string> {
  constructor() {
    super('', { key: 'basket.note' });
  }

  write(note: string): void {
    this.emit(note);
  }
}
